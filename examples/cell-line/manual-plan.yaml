# A constructed plan for twist-beam.yaml, as a planner might draw it: left and right side by side, and nearly every
# station fully equipped. A handler that is not named is a worker.
stations:
  - {second_robot: true, turntable: true, robots: [{tasks: [arm-shell-L, arm-shell-R]}]}
  - {turntable: true, robots: [{tasks: [trim-L, trim-R]}]}
  - second_robot: true
    turntable: true
    transfer: robot
    robots: [{tasks: [beam-top-L, beam-top-R, beam-bottom-L, beam-bottom-R]}]
  - second_robot: true
    turntable: true
    transfer: robot
    robots: [{tasks: [seat-arm-L, seat-arm-R, damper-arm-L, damper-arm-R, hose-L, hose-R, clip-L, clip-R]}]
  - second_robot: true
    transfer: robot
    robots:
      - tasks: [damper-seat-L, damper-seat-R, beam-edge-L, beam-edge-R, seat-edge-L, seat-edge-R, seat-beam-L,
                {task: seat-beam-R, share: 60}]
  - second_robot: true
    turntable: true
    transfer: robot
    robots: [{tasks: [{task: seat-beam-R, share: 40}, bush-L, bush-R, plate-L, plate-R]}]
  - {transfer: robot, robots: [{tasks: [test]}]}
