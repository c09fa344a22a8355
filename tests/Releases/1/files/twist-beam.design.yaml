title: Rear twist beam
description: "Published by Schäfer, Tse, May and Lanza (2024): the cycle, the least share, the overlap, the weight limit, the weights of the objectives and the parts, and the number of tasks with their totals. The prices are inferred from their Tables 3, 4, 5, 7 and 8. Constructed: the single tasks, the precedence, the parts list, the handling times, the areas, and the split of the worker's price of 164,800 into a rate and hours. The paper's optima do not apply to this case."
cycle_time: 80
max_stations: 20
tasks:
  - {id: arm-shell-L, time: 7.7, process_type: weld, parts: [arm-L, shell-L]}
  - {id: arm-shell-R, time: 7.7, process_type: weld, parts: [arm-R, shell-R]}
  - {id: trim-L, time: 5.74, predecessors: [arm-shell-L], process_type: cut}
  - {id: trim-R, time: 5.74, predecessors: [arm-shell-R], process_type: cut}
  - {id: bush-L, time: 12.4, predecessors: [trim-L], process_type: weld, parts: [arm-L, bush-L], critical: true}
  - {id: bush-R, time: 12.4, predecessors: [trim-R], process_type: weld, parts: [arm-R, bush-R], critical: true}
  - {id: plate-L, time: 14.6, predecessors: [trim-L], process_type: weld, parts: [arm-L, plate-L], critical: true}
  - {id: plate-R, time: 14.6, predecessors: [trim-R], process_type: weld, parts: [arm-R, plate-R], critical: true}
  - {id: beam-top-L, time: 34.2, predecessors: [trim-L], process_type: weld, parts: [arm-L, beam]}
  - {id: beam-top-R, time: 34.2, predecessors: [trim-R], process_type: weld, parts: [arm-R, beam]}
  - {id: beam-bottom-L, time: 31.5, predecessors: [trim-L], process_type: weld, parts: [arm-L, beam]}
  - {id: beam-bottom-R, time: 31.5, predecessors: [trim-R], process_type: weld, parts: [arm-R, beam]}
  - {id: damper-arm-L, time: 13.8, predecessors: [trim-L], process_type: weld, parts: [arm-L, damper-L]}
  - {id: damper-arm-R, time: 13.8, predecessors: [trim-R], process_type: weld, parts: [arm-R, damper-R]}
  - {id: hose-L, time: 5.2, predecessors: [trim-L], process_type: weld, parts: [arm-L, hose-L]}
  - {id: hose-R, time: 5.2, predecessors: [trim-R], process_type: weld, parts: [arm-R, hose-R]}
  - {id: seat-arm-L, time: 27.3, predecessors: [trim-L], process_type: weld, parts: [arm-L, seat-L]}
  - {id: seat-arm-R, time: 27.3, predecessors: [trim-R], process_type: weld, parts: [arm-R, seat-R]}
  - id: seat-beam-L
    time: 22.9
    predecessors: [beam-top-L, beam-bottom-L]
    process_type: weld
    parts: [beam, seat-L]
  - id: seat-beam-R
    time: 22.9
    predecessors: [beam-top-R, beam-bottom-R]
    process_type: weld
    parts: [beam, seat-R]
  - id: damper-seat-L
    time: 11.1
    predecessors: [damper-arm-L, seat-arm-L]
    process_type: weld
    parts: [damper-L, seat-L]
  - id: damper-seat-R
    time: 11.1
    predecessors: [damper-arm-R, seat-arm-R]
    process_type: weld
    parts: [damper-R, seat-R]
  - {id: beam-edge-L, time: 16.4, predecessors: [beam-top-L], process_type: weld, parts: [arm-L, beam]}
  - {id: beam-edge-R, time: 16.4, predecessors: [beam-top-R], process_type: weld, parts: [arm-R, beam]}
  - {id: seat-edge-L, time: 9, predecessors: [seat-arm-L], process_type: weld, parts: [arm-L, seat-L]}
  - {id: seat-edge-R, time: 9, predecessors: [seat-arm-R], process_type: weld, parts: [arm-R, seat-R]}
  - {id: clip-L, time: 4.2, predecessors: [beam-bottom-L], process_type: weld, parts: [beam, clip-L]}
  - {id: clip-R, time: 4.2, predecessors: [beam-bottom-R], process_type: weld, parts: [beam, clip-R]}
  - id: test
    time: 30
    predecessors: [bush-L, bush-R, plate-L, plate-R, hose-L, hose-R, seat-beam-L, seat-beam-R, damper-seat-L, damper-seat-R, beam-edge-L, beam-edge-R, seat-edge-L, seat-edge-R, clip-L, clip-R]
    process_type: test
cell_line:
  process_types: [{id: weld, divisible: true}, {id: cut}, {id: test, without_robots: true}]
  parts:
    - {id: arm-L, weight: 2.62, worker_loading_time: 3, robot_loading_time: 2.5}
    - {id: arm-R, weight: 2.62, worker_loading_time: 3, robot_loading_time: 2.5}
    - {id: shell-L, weight: 0.845, worker_loading_time: 2.5, robot_loading_time: 2}
    - {id: shell-R, weight: 0.845, worker_loading_time: 2.5, robot_loading_time: 2}
    - {id: bush-L, weight: 0.6, worker_loading_time: 2.5, robot_loading_time: 2}
    - {id: bush-R, weight: 0.6, worker_loading_time: 2.5, robot_loading_time: 2}
    - {id: plate-L, weight: 0.4, worker_loading_time: 2.5, robot_loading_time: 2}
    - {id: plate-R, weight: 0.4, worker_loading_time: 2.5, robot_loading_time: 2}
    - {id: damper-L, weight: 0.3, worker_loading_time: 2, robot_loading_time: 2}
    - {id: damper-R, weight: 0.3, worker_loading_time: 2, robot_loading_time: 2}
    - {id: hose-L, weight: 0.2, worker_loading_time: 2, robot_loading_time: 2}
    - {id: hose-R, weight: 0.2, worker_loading_time: 2, robot_loading_time: 2}
    - {id: seat-L, weight: 1.05, worker_loading_time: 3, robot_loading_time: 2.5}
    - {id: seat-R, weight: 1.05, worker_loading_time: 3, robot_loading_time: 2.5}
    - {id: clip-L, weight: 0.05, worker_loading_time: 2, robot_loading_time: 2}
    - {id: clip-R, weight: 0.05, worker_loading_time: 2, robot_loading_time: 2}
    - {id: beam, weight: 7.93, worker_loading_time: 6, robot_loading_time: 4}
  station: {price: 1192200, area: 7}
  second_robot: {price: 182200, area: 1.5}
  turntable: {price: 250000, area: 3.1}
  worker: {hourly_rate: 50, area: 1.2, weight_limit: 10}
  handling_robot: {price: 182200, area: 2.5}
  operating_hours: 3296
  transfer_time: 2
  turn_time: 4
  positioning_time: 1
  overlap_time: 3
  min_share: 15
  precedence_rule: strict
  weights: {cost: 0.6, area: 0.15, deviation: 0.1, reserve: 0.15}
