# A robot line: stations in series, each with robots that work at once. Times are in seconds.
# The figures are constructed. Replace them with your own, and delete what you do not need.
title: My robot line
cycle_time: 40  # Seconds between two products. With max_stations instead, the objective is the shortest cycle.

robot_line:
  robots_per_station: 1  # The most robots that work at once in a station.
  handling_time: 2  # Seconds of each cycle to move, clamp and release the product.
  station_price: 20000  # Price of a station without its robots.
  # robot_types: the robots to choose from, with the price of one. With none, all robots are alike.
  robot_types:
    - {id: light, price: 35000}
    - {id: heavy, price: 60000}

# tasks: each has an id, and lists as predecessors the tasks that come directly before it.
# It has one time for all robots, or times by robot type. A type that is left out cannot do the task.
tasks:
  - {id: 10, name: Load housing, times: {heavy: 12}}
  - {id: 20, name: Press in bearing, times: {light: 18, heavy: 11}, predecessors: [10]}
  - {id: 30, name: Apply sealant, time: 14.5, predecessors: [10]}
  - {id: 40, name: Insert shaft, times: {light: 9, heavy: 13}, predecessors: [20]}
  - {id: 50, name: Screw on cover, times: {light: 21, heavy: 24}, predecessors: [30, 40]}
  - {id: 60, name: Test for leaks, time: 16, predecessors: [50]}
