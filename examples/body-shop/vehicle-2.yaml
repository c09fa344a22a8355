# Times are in the paper's time units, read as seconds. docs/models/body-shop.md describes the fields.
title: Body shop, vehicle 2
description: >-
  Published by Michels, Lopes, Sikora and Magatão (2018), Table A.9 and section 4.2: the copies, times, prices and station
  limit. Constructed: the task kinds, the precedence and the robots per cell. The paper's optima therefore do not apply.

cycle_time: 1168
max_stations: 15

body_shop:
  handling_time: 584
  track_time: 116.8
  transporter_slowdown: 1.5
  robots_per_station: 4
  capacity_rule: pooled
  platform_price: 4.2
  track_price: 10.3
  transporter_price: 19.8
  tools:
    - {id: weld, kinds: [geometry, finishing], platform_robot_price: 20.7, transporter_price: 29.9}
    - {id: stud, kinds: [stud], platform_robot_price: 18.4, transporter_price: 25.8}

tasks:
  - {id: 1, kind: geometry, copies: 8, time: 57}
  - {id: 2, kind: finishing, copies: 6, time: 38, predecessors: [1]}
  - {id: 3, kind: geometry, copies: 6, time: 50}
  - {id: 4, kind: finishing, copies: 4, time: 49, predecessors: [3]}
  - {id: 5, kind: stud, copies: 10, time: 29, predecessors: [3]}
  - {id: 6, kind: geometry, copies: 10, time: 57, predecessors: [2, 3]}
  - {id: 7, kind: finishing, copies: 18, time: 40, predecessors: [6]}
  - {id: 8, kind: finishing, copies: 4, time: 47, predecessors: [6]}
  - {id: 9, kind: geometry, copies: 4, time: 63, predecessors: [2, 3]}
  - {id: 10, kind: geometry, copies: 15, time: 63, predecessors: [4, 7, 9]}
  - {id: 11, kind: finishing, copies: 13, time: 39, predecessors: [10]}
  - {id: 12, kind: finishing, copies: 11, time: 38, predecessors: [10]}
  - {id: 13, kind: finishing, copies: 46, time: 34, predecessors: [10]}
  - {id: 14, kind: finishing, copies: 18, time: 71, predecessors: [10]}
  - {id: 15, kind: stud, copies: 7, time: 26, predecessors: [10]}
  - {id: 16, kind: geometry, copies: 15, time: 69, predecessors: [5, 8, 11, 12]}
  - {id: 17, kind: finishing, copies: 5, time: 44, predecessors: [16]}
  - {id: 18, kind: finishing, copies: 0, predecessors: [16]}
  - {id: 19, kind: finishing, copies: 6, time: 35, predecessors: [16]}
  - {id: 20, kind: finishing, copies: 12, time: 50, predecessors: [16]}
  - {id: 21, kind: finishing, copies: 12, time: 35, predecessors: [16]}
  - {id: 22, kind: geometry, copies: 12, time: 55, predecessors: [13, 15, 17]}
  - {id: 23, kind: finishing, copies: 6, time: 56, predecessors: [22]}
