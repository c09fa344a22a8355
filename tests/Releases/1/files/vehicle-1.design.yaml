title: Body shop, vehicle 1
description: "Published by Michels, Lopes, Sikora and Magatão (2018), Table A.9 and section 4.2: the copies, times, prices and station limit. Constructed: the task kinds, the precedence and the robots per cell. The paper's optima therefore do not apply."
cycle_time: 1168
max_stations: 15
tasks:
  - {id: 1, time: 57, kind: geometry, copies: 8}
  - {id: 2, time: 38, predecessors: [1], kind: finishing, copies: 6}
  - {id: 3, time: 50, kind: geometry, copies: 6}
  - {id: 4, time: 47, predecessors: [3], kind: finishing, copies: 6}
  - {id: 5, time: 29, predecessors: [3], kind: stud, copies: 10}
  - {id: 6, time: 58, predecessors: [2, 3], kind: geometry, copies: 14}
  - {id: 7, time: 40, predecessors: [6], kind: finishing, copies: 18}
  - {id: 8, time: 47, predecessors: [6], kind: finishing, copies: 4}
  - {id: 9, time: 63, predecessors: [2, 3], kind: geometry, copies: 4}
  - {id: 10, time: 63, predecessors: [4, 7, 9], kind: geometry, copies: 15}
  - {id: 11, time: 39, predecessors: [10], kind: finishing, copies: 13}
  - {id: 12, time: 42, predecessors: [10], kind: finishing, copies: 7}
  - {id: 13, time: 35, predecessors: [10], kind: finishing, copies: 34}
  - {id: 14, time: 70, predecessors: [10], kind: finishing, copies: 21}
  - {id: 15, time: 28, predecessors: [10], kind: stud, copies: 11}
  - {id: 16, time: 69, predecessors: [5, 8, 11, 12], kind: geometry, copies: 15}
  - {id: 17, time: 44, predecessors: [16], kind: finishing, copies: 5}
  - {id: 18, predecessors: [16], kind: finishing, copies: 0}
  - {id: 19, time: 34, predecessors: [16], kind: finishing, copies: 20}
  - {id: 20, predecessors: [16], kind: finishing, copies: 0}
  - {id: 21, time: 35, predecessors: [16], kind: finishing, copies: 12}
  - {id: 22, time: 55, predecessors: [13, 15, 17], kind: geometry, copies: 12}
  - {id: 23, predecessors: [22], kind: finishing, copies: 0}
body_shop:
  handling_time: 584
  track_time: 116.8
  transporter_slowdown: 1.5
  robots_per_station: 4
  platform_price: 4.2
  track_price: 10.3
  transporter_price: 19.8
  tools:
    - {id: weld, kinds: [geometry, finishing], platform_robot_price: 20.7, transporter_price: 29.9}
    - {id: stud, kinds: [stud], platform_robot_price: 18.4, transporter_price: 25.8}
  capacity_rule: pooled
