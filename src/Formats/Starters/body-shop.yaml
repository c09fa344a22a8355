# A body shop: transporters and platforms in turn, bought at least cost. Times are in seconds.
# The figures are constructed. Replace them with your own, and delete what you do not need.
title: My body shop
cycle_time: 90  # Seconds between two bodies.
max_stations: 9  # The most stations, transporters included.

body_shop:
  handling_time: 30  # Seconds that every cell loses to loading and unloading.
  track_time: 8  # Further seconds that a transporter loses on a track.
  transporter_slowdown: 1.5  # How many times as long a task takes on a transporter.
  robots_per_station: 4  # The most robots on one platform.
  capacity_rule: pooled  # Robots with one tool share their time (pooled), or each finishes its own copies (per-robot).
  platform_price: 40000  # Price of a platform without robots.
  track_price: 90000  # Price of a track.
  transporter_price: 150000  # Price of a transporter with no tool.
  # tools: each with the kinds of task that it does, and the price of a platform robot or a transporter that holds it.
  tools:
    - {id: gun, kinds: [geometry, finishing], platform_robot_price: 170000, transporter_price: 240000}
    - {id: stud-gun, kinds: [stud], platform_robot_price: 140000, transporter_price: 210000}

# tasks: each has an id, and lists as predecessors the tasks that come directly before it.
# Its kind is geometry, finishing or stud. Its copies are equal welds, and its time is for one of them.
tasks:
  - {id: 10, name: Tack floor to sills, kind: geometry, copies: 12, time: 4.5}
  - {id: 20, name: Finish sills, kind: finishing, copies: 24, time: 3, predecessors: [10]}
  - {id: 30, name: Floor studs, kind: stud, copies: 10, time: 2.5, predecessors: [10]}
  - {id: 40, name: Tack rear panel, kind: geometry, copies: 8, time: 5, predecessors: [10]}
  - {id: 50, name: Finish rear panel, kind: finishing, copies: 16, time: 3.2, predecessors: [20, 40]}
