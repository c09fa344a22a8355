# Times are in the paper's time units, read as seconds. docs/models/body-shop.md describes the fields.
title: Body shop, one line for three vehicles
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
  vehicles: [vehicle-1, vehicle-2, vehicle-3]

tasks:
  - {id: 1, kind: geometry, copies: 8, time: 57}
  - {id: 2, kind: finishing, copies: 6, time: 38, predecessors: [1]}
  - {id: 3, kind: geometry, copies: 6, time: 50}
  - id: 4
    kind: finishing
    predecessors: [3]
    vehicles:
      vehicle-1: {copies: 6, time: 47}
      vehicle-2: {copies: 4, time: 49}
      vehicle-3: {copies: 10, time: 42}
  - id: 5
    kind: stud
    predecessors: [3]
    vehicles:
      vehicle-1: {copies: 10, time: 29}
      vehicle-2: {copies: 10, time: 29}
      vehicle-3: {copies: 20, time: 27}
  - id: 6
    kind: geometry
    predecessors: [2, 3]
    vehicles:
      vehicle-1: {copies: 14, time: 58}
      vehicle-2: {copies: 10, time: 57}
      vehicle-3: {copies: 6, time: 55}
  - id: 7
    kind: finishing
    predecessors: [6]
    vehicles:
      vehicle-1: {copies: 18, time: 40}
      vehicle-2: {copies: 18, time: 40}
      vehicle-3: {copies: 22, time: 43}
  - id: 8
    kind: finishing
    predecessors: [6]
    vehicles:
      vehicle-1: {copies: 4, time: 47}
      vehicle-2: {copies: 4, time: 47}
      vehicle-3: {copies: 8, time: 43}
  - id: 9
    kind: geometry
    predecessors: [2, 3]
    vehicles:
      vehicle-1: {copies: 4, time: 63}
      vehicle-2: {copies: 4, time: 63}
      vehicle-3: {copies: 2, time: 64}
  - {id: 10, kind: geometry, copies: 15, time: 63, predecessors: [4, 7, 9]}
  - {id: 11, kind: finishing, copies: 13, time: 39, predecessors: [10]}
  - id: 12
    kind: finishing
    predecessors: [10]
    vehicles:
      vehicle-1: {copies: 7, time: 42}
      vehicle-2: {copies: 11, time: 38}
      vehicle-3: {copies: 11, time: 38}
  - id: 13
    kind: finishing
    predecessors: [10]
    vehicles:
      vehicle-1: {copies: 34, time: 35}
      vehicle-2: {copies: 46, time: 34}
      vehicle-3: {copies: 40, time: 37}
  - id: 14
    kind: finishing
    predecessors: [10]
    vehicles:
      vehicle-1: {copies: 21, time: 70}
      vehicle-2: {copies: 18, time: 71}
      vehicle-3: {copies: 37, time: 77}
  - id: 15
    kind: stud
    predecessors: [10]
    vehicles:
      vehicle-1: {copies: 11, time: 28}
      vehicle-2: {copies: 7, time: 26}
      vehicle-3: {copies: 13, time: 21}
  - id: 16
    kind: geometry
    predecessors: [5, 8, 11, 12]
    vehicles:
      vehicle-1: {copies: 15, time: 69}
      vehicle-2: {copies: 15, time: 69}
      vehicle-3: {copies: 16, time: 71}
  - id: 17
    kind: finishing
    predecessors: [16]
    vehicles:
      vehicle-1: {copies: 5, time: 44}
      vehicle-2: {copies: 5, time: 44}
      vehicle-3: {copies: 8, time: 45}
  - id: 18
    kind: finishing
    predecessors: [16]
    vehicles:
      vehicle-1: {copies: 0}
      vehicle-2: {copies: 0}
      vehicle-3: {copies: 12, time: 37}
  - id: 19
    kind: finishing
    predecessors: [16]
    vehicles:
      vehicle-1: {copies: 20, time: 34}
      vehicle-2: {copies: 6, time: 35}
      vehicle-3: {copies: 18, time: 32}
  - id: 20
    kind: finishing
    predecessors: [16]
    vehicles:
      vehicle-1: {copies: 0}
      vehicle-2: {copies: 12, time: 50}
      vehicle-3: {copies: 4, time: 52}
  - id: 21
    kind: finishing
    predecessors: [16]
    vehicles:
      vehicle-1: {copies: 12, time: 35}
      vehicle-2: {copies: 12, time: 35}
      vehicle-3: {copies: 14, time: 33}
  - id: 22
    kind: geometry
    predecessors: [13, 15, 17]
    vehicles:
      vehicle-1: {copies: 12, time: 55}
      vehicle-2: {copies: 12, time: 55}
      vehicle-3: {copies: 12, time: 51}
  - id: 23
    kind: finishing
    predecessors: [22]
    vehicles:
      vehicle-1: {copies: 0}
      vehicle-2: {copies: 6, time: 56}
      vehicle-3: {copies: 11, time: 52}
