# Times are in seconds. docs/models/robot-line.md describes the fields.
title: Seat frame
description: A constructed example. The tasks, times and prices come from no real plant.
cycle_time: 42

robot_line:
  robot_types:
    - {id: handler, price: 38000}
    - {id: welder, price: 61000}
    - {id: laser, price: 95000, supply: 1}
  station_price: 25000
  robots_per_station: 2
  station_order: same-robot
  handling_time: 6
  variants:
    - {id: manual, share: 70}
    - {id: powered, share: 30}
  together:
    - tasks: [clamp, tack]                 # the parts may not travel before they are tacked
  apart:
    - tasks: [weld-pan, grease]            # no grease near sparks
    - tasks: [weld-back, grease]

tasks:
  - {id: load, name: Load side members, times: {handler: 9}, pinned_station: 1}
  - {id: clamp, name: Clamp cross tubes, times: {handler: 7, welder: 10}, predecessors: [load]}
  - {id: tack, name: Tack the base, times: {welder: 12, laser: 7}, predecessors: [clamp]}
  - {id: weld-left, name: Weld left member, times: {welder: 19, laser: 10}, predecessors: [tack]}
  - {id: weld-right, name: Weld right member, times: {welder: 19, laser: 10}, predecessors: [tack]}
  - {id: weld-pan, name: Weld seat pan, times: {welder: 24, laser: 13}, predecessors: [tack]}
  - {id: weld-back, name: Weld backrest, times: {welder: 27, laser: 15}}
  - {id: rails, name: Screw on rails, times: {handler: 16}, predecessors: [weld-left, weld-right]}
  - {id: grease, name: Grease rails, time: 6, predecessors: [rails]}
  - id: adjuster
    name: Fit height adjuster
    times: {handler: 11}
    variants: {powered: {time: 18}}
    predecessors: [weld-pan]
  - id: harness
    name: Clip on harness
    times: {handler: 14}
    variants: {manual: {time: 0}}
    predecessors: [adjuster]
  - {id: recliner, name: Bolt on backrest, times: {handler: 15}, predecessors: [weld-back, weld-left, weld-right]}
  - {id: inspect, name: Inspect seams, time: 8, predecessors: [weld-pan, recliner], allowed_stations: [3, 4, 5]}
  - {id: unload, name: Unload to rack, times: {handler: 8}, predecessors: [grease, harness, inspect]}
