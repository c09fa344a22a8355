# A batch line: several products in batches, on robots that move to any task. Times are in seconds.
# The figures are constructed. Replace them with your own, and delete what you do not need.
title: My batch line

batch_line:
  hand_over: batch  # A task waits for the whole batches of its predecessors (batch), or for their first pieces (piece).
  # robots: one of each.
  robots: [{id: R1}, {id: R2}]
  # products: one batch is made of each.
  products:
    - {id: pump, batch_size: 20}
    - {id: valve, batch_size: 35}

# tasks: each has an id and a product, and lists as predecessors the tasks of that product that come directly before it.
# Its times are for one piece, by robot. A robot that is left out cannot do the task. A set-up is needed once a batch.
tasks:
  - {id: P1, name: Mount rotor, product: pump, times: {R1: 12, R2: 15}, setup_times: {R1: 60, R2: 45}}
  - {id: P2, name: Fit seals, product: pump, times: {R1: 9, R2: 7}, setup_times: {R1: 30, R2: 40}}
  - {id: P3, name: Close housing, product: pump, times: {R1: 14}, setup_times: {R1: 50}, predecessors: [P1, P2]}
  - {id: V1, name: Insert spindle, product: valve, times: {R1: 8, R2: 6}, setup_times: {R1: 35, R2: 35}}
  - {id: V2, name: Tighten cap, product: valve, times: {R1: 5, R2: 6}, setup_times: {R1: 25, R2: 20}, predecessors: [V1]}
