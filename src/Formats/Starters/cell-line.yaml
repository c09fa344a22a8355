# A cell line: stations of one process type each. Times are in seconds, weights in kilograms, areas in square metres.
# The figures are constructed. Replace them with your own, and delete what you do not need.
title: My cell line
cycle_time: 60  # Seconds between two products.
max_stations: 8  # The most stations that the line may have.

cell_line:
  station: {price: 400000, area: 8}  # A station with its first robot.
  second_robot: {price: 120000, area: 2}  # A second robot halves the times of the tasks. Leave it out if there is none.
  turntable: {price: 90000, area: 3}  # On a turntable, handling and processing overlap. Leave it out if there is none.
  worker: {price: 110000, area: 1.5, weight_limit: 12}  # A person who loads parts or passes the product on.
  handling_robot: {price: 140000, area: 2.5}  # A robot that does the same.
  transfer_time: 3  # Seconds to pass the product on.
  turn_time: 4  # Seconds to turn a turntable.
  positioning_time: 1  # Seconds to reach each task.
  overlap_time: 2  # Seconds added to every share of a split task but its last.
  min_share: 20  # The least share of a split task, in percent.
  precedence_rule: shared  # A task may share a station with its predecessor (shared), or starts after it (strict).
  # process_types: the kinds of work. The tasks of a divisible one may be split over stations.
  process_types:
    - {id: weld, divisible: true}
    - {id: test, without_robots: true}
  # parts: each with its weight, and the seconds that a worker and a robot need to load it.
  parts:
    - {id: frame, weight: 9.5, worker_loading_time: 6, robot_loading_time: 4}
    - {id: bracket, weight: 0.8, worker_loading_time: 3, robot_loading_time: 2.5}
    - {id: plate, weight: 3.2, worker_loading_time: 4, robot_loading_time: 3}

# tasks: each has an id, and lists as predecessors the tasks that come directly before it.
# It names its process type and the parts that it needs. A critical task decides a tolerance, and should end late.
tasks:
  - {id: 10, name: Weld bracket, process_type: weld, time: 28, parts: [frame, bracket]}
  - {id: 20, name: Weld plate, process_type: weld, time: 46, parts: [frame, plate]}
  - {id: 30, name: Weld long seam, process_type: weld, time: 38, critical: true, predecessors: [10, 20]}
  - {id: 40, name: Measure, process_type: test, time: 25, predecessors: [30]}
