title: Two products in batches
description: "Published: the set-up times, piece times and batch size are those of Christensen, Janardhanan and Nielsen (2017), Tables 1 and 2. Constructed: the precedence, which is one of 366 pairs of graphs under which the paper's heuristic gives its Tables 3 and 4."
tasks:
  - {id: "1.1", times: {R1: 13, R2: 14, R3: 7}, product: P1, setup_times: {R1: 4, R2: 7, R3: 8}}
  - {id: "1.2", times: {R1: 7, R2: 8, R3: 13}, product: P2, setup_times: {R1: 4, R2: 7, R3: 8}}
  - {id: "2.1", times: {R1: 13, R2: 10, R3: 11}, product: P1, setup_times: {R1: 8, R2: 6, R3: 5}}
  - {id: "2.2", times: {R1: 7, R2: 12, R3: 5}, product: P2, setup_times: {R1: 8, R2: 6, R3: 5}}
  - id: "3.1"
    predecessors: ["1.1", "2.1"]
    times: {R1: 14, R2: 12, R3: 6}
    product: P1
    setup_times: {R1: 4, R2: 5, R3: 6}
  - {id: "3.2", predecessors: ["1.2"], times: {R1: 6, R2: 6, R3: 7}, product: P2, setup_times: {R1: 4, R2: 5, R3: 6}}
  - {id: "4.1", times: {R1: 5, R2: 11, R3: 7}, product: P1, setup_times: {R1: 8, R2: 8, R3: 3}}
  - {id: "4.2", predecessors: ["2.2"], times: {R1: 6, R2: 13, R3: 6}, product: P2, setup_times: {R1: 8, R2: 8, R3: 3}}
  - id: "5.1"
    predecessors: ["3.1", "4.1"]
    times: {R1: 9, R2: 6, R3: 9}
    product: P1
    setup_times: {R1: 4, R2: 7, R3: 3}
  - id: "5.2"
    predecessors: ["3.2", "4.2"]
    times: {R1: 14, R2: 14, R3: 14}
    product: P2
    setup_times: {R1: 4, R2: 7, R3: 3}
batch_line: {robots: [{id: R1}, {id: R2}, {id: R3}], products: [{id: P1}, {id: P2}], batch_size: 5, hand_over: batch}
