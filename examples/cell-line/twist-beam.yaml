# Times are in seconds, weights in kilograms, areas in square metres. docs/models/cell-line.md describes the fields.
title: Rear twist beam
description: >-
  Published by Schäfer, Tse, May and Lanza (2024): the cycle, the least share, the overlap, the weight limit, the
  weights of the objectives and the parts, and the number of tasks with their totals. The prices are inferred from their
  Tables 3, 4, 5, 7 and 8. Constructed: the single tasks, the precedence, the parts list, the handling times, the areas,
  and the split of the worker's price of 164,800 into a rate and hours. The paper's optima do not apply to this case.

# 250,000 units in 248 days of three 7.5-hour shifts allow 80.352 s.
cycle_time: 80
max_stations: 20

cell_line:
  process_types:
    - {id: weld, divisible: true}
    - {id: cut}
    - {id: test, without_robots: true}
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

tasks:
  - {id: arm-shell-L, process_type: weld, time: 7.7, parts: [arm-L, shell-L]}
  - {id: arm-shell-R, process_type: weld, time: 7.7, parts: [arm-R, shell-R]}
  - {id: trim-L, process_type: cut, time: 5.74, predecessors: [arm-shell-L]}
  - {id: trim-R, process_type: cut, time: 5.74, predecessors: [arm-shell-R]}
  - {id: bush-L, process_type: weld, time: 12.4, critical: true, parts: [arm-L, bush-L], predecessors: [trim-L]}
  - {id: bush-R, process_type: weld, time: 12.4, critical: true, parts: [arm-R, bush-R], predecessors: [trim-R]}
  - {id: plate-L, process_type: weld, time: 14.6, critical: true, parts: [arm-L, plate-L], predecessors: [trim-L]}
  - {id: plate-R, process_type: weld, time: 14.6, critical: true, parts: [arm-R, plate-R], predecessors: [trim-R]}
  - {id: beam-top-L, process_type: weld, time: 34.2, parts: [arm-L, beam], predecessors: [trim-L]}
  - {id: beam-top-R, process_type: weld, time: 34.2, parts: [arm-R, beam], predecessors: [trim-R]}
  - {id: beam-bottom-L, process_type: weld, time: 31.5, parts: [arm-L, beam], predecessors: [trim-L]}
  - {id: beam-bottom-R, process_type: weld, time: 31.5, parts: [arm-R, beam], predecessors: [trim-R]}
  - {id: damper-arm-L, process_type: weld, time: 13.8, parts: [arm-L, damper-L], predecessors: [trim-L]}
  - {id: damper-arm-R, process_type: weld, time: 13.8, parts: [arm-R, damper-R], predecessors: [trim-R]}
  - {id: hose-L, process_type: weld, time: 5.2, parts: [arm-L, hose-L], predecessors: [trim-L]}
  - {id: hose-R, process_type: weld, time: 5.2, parts: [arm-R, hose-R], predecessors: [trim-R]}
  - {id: seat-arm-L, process_type: weld, time: 27.3, parts: [arm-L, seat-L], predecessors: [trim-L]}
  - {id: seat-arm-R, process_type: weld, time: 27.3, parts: [arm-R, seat-R], predecessors: [trim-R]}
  - {id: seat-beam-L, process_type: weld, time: 22.9, parts: [beam, seat-L], predecessors: [beam-top-L, beam-bottom-L]}
  - {id: seat-beam-R, process_type: weld, time: 22.9, parts: [beam, seat-R], predecessors: [beam-top-R, beam-bottom-R]}
  - {id: damper-seat-L, process_type: weld, time: 11.1, parts: [damper-L, seat-L], predecessors: [damper-arm-L, seat-arm-L]}
  - {id: damper-seat-R, process_type: weld, time: 11.1, parts: [damper-R, seat-R], predecessors: [damper-arm-R, seat-arm-R]}
  - {id: beam-edge-L, process_type: weld, time: 16.4, parts: [arm-L, beam], predecessors: [beam-top-L]}
  - {id: beam-edge-R, process_type: weld, time: 16.4, parts: [arm-R, beam], predecessors: [beam-top-R]}
  - {id: seat-edge-L, process_type: weld, time: 9, parts: [arm-L, seat-L], predecessors: [seat-arm-L]}
  - {id: seat-edge-R, process_type: weld, time: 9, parts: [arm-R, seat-R], predecessors: [seat-arm-R]}
  - {id: clip-L, process_type: weld, time: 4.2, parts: [beam, clip-L], predecessors: [beam-bottom-L]}
  - {id: clip-R, process_type: weld, time: 4.2, parts: [beam, clip-R], predecessors: [beam-bottom-R]}
  - id: test
    process_type: test
    time: 30
    predecessors:
      [bush-L, bush-R, plate-L, plate-R, hose-L, hose-R, seat-beam-L, seat-beam-R,
       damper-seat-L, damper-seat-R, beam-edge-L, beam-edge-R, seat-edge-L, seat-edge-R, clip-L, clip-R]
