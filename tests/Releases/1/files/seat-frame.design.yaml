title: Seat frame
description: A constructed example. The tasks, times and prices come from no real plant.
cycle_time: 42
tasks:
  - {id: load, name: Load side members, times: {handler: 9}, pinned_station: 1}
  - {id: clamp, name: Clamp cross tubes, predecessors: [load], times: {handler: 7, welder: 10}}
  - {id: tack, name: Tack the base, predecessors: [clamp], times: {laser: 7, welder: 12}}
  - {id: weld-left, name: Weld left member, predecessors: [tack], times: {laser: 10, welder: 19}}
  - {id: weld-right, name: Weld right member, predecessors: [tack], times: {laser: 10, welder: 19}}
  - {id: weld-pan, name: Weld seat pan, predecessors: [tack], times: {laser: 13, welder: 24}}
  - {id: weld-back, name: Weld backrest, times: {laser: 15, welder: 27}}
  - {id: rails, name: Screw on rails, predecessors: [weld-left, weld-right], times: {handler: 16}}
  - {id: grease, name: Grease rails, time: 6, predecessors: [rails]}
  - id: adjuster
    name: Fit height adjuster
    predecessors: [weld-pan]
    times: {handler: 11}
    variants: {powered: {time: 18}}
  - id: harness
    name: Clip on harness
    predecessors: [adjuster]
    times: {handler: 14}
    variants: {manual: {time: 0}}
  - {id: recliner, name: Bolt on backrest, predecessors: [weld-back, weld-left, weld-right], times: {handler: 15}}
  - {id: inspect, name: Inspect seams, time: 8, predecessors: [weld-pan, recliner], allowed_stations: [3, 4, 5]}
  - {id: unload, name: Unload to rack, predecessors: [grease, harness, inspect], times: {handler: 8}}
robot_line:
  robot_types: [{id: handler, price: 38000}, {id: welder, price: 61000}, {id: laser, price: 95000, supply: 1}]
  robots_per_station: 2
  station_order: same-robot
  handling_time: 6
  station_price: 25000
  together: [{tasks: [clamp, tack]}]
  apart: [{tasks: [weld-pan, grease]}, {tasks: [weld-back, grease]}]
  variants: [{id: manual, share: 70}, {id: powered, share: 30}]
