# Times are in seconds. docs/files.md describes the format.
title: Door module
description: A constructed example. The tasks, times and demand come from no real plant.

# 900 modules in two shifts of 7.5 hours: a cycle time of 60 s.
demand: {units: 900, working_time: 54000}

tasks:
  - {id: 10, name: Load carrier plate, time: 9.5}
  - {id: 20, name: Scan carrier label, time: 3.2, predecessors: [10]}
  - {id: 30, name: Press rivet nuts, time: 14.8, predecessors: [20]}
  - {id: 40, name: Fit front guide rail, time: 16.4, predecessors: [30]}
  - {id: 50, name: Fit rear guide rail, time: 16.4, predecessors: [30]}
  - {id: 60, name: Grease guide rails, time: 7.5, predecessors: [40, 50]}
  - {id: 70, name: Fit cable drum, time: 12.6, predecessors: [30]}
  - {id: 80, name: Thread regulator cable, time: 24.3, predecessors: [60, 70]}
  - {id: 90, name: Screw on window motor, time: 18.9, predecessors: [70]}
  - {id: 100, name: Tension regulator cable, time: 11.2, predecessors: [80, 90]}
  - {id: 110, name: Clip on glass sliders, time: 8.7, predecessors: [100]}
  - {id: 120, name: Fit latch bracket, time: 13.5, predecessors: [30]}
  - {id: 130, name: Screw on latch, time: 21.6, predecessors: [120]}
  - {id: 140, name: Fit inner handle, time: 15.1, predecessors: [20]}
  - {id: 150, name: Hook in release cable, time: 17.8, predecessors: [130, 140]}
  - {id: 160, name: Fit speaker ring, time: 6.9, predecessors: [20]}
  - {id: 170, name: Screw on speaker, time: 13.4, predecessors: [160]}
  - {id: 180, name: Fit crash sensor, time: 10.3, predecessors: [30]}
  - {id: 190, name: Lay wiring harness, time: 27.5, predecessors: [90, 130, 170, 180]}
  - {id: 200, name: Fit door controller, time: 12.2, predecessors: [20]}
  - {id: 210, name: Plug connectors, time: 19.7, predecessors: [190, 200]}
  - {id: 220, name: Apply sealing bead, time: 22.4, predecessors: [110, 150]}
  - {id: 230, name: Test window and latch, time: 25.0, predecessors: [110, 150, 210]}
  - {id: 240, name: Inspect by camera, time: 6.8, predecessors: [220, 230]}
  - {id: 250, name: Unload to rack, time: 8.9, predecessors: [240]}
