stations:
  - {robots: [{tasks: [{task: arm-shell-L}, {task: arm-shell-R}]}], loading: worker, transfer: worker}
  - {robots: [{tasks: [{task: trim-L}, {task: trim-R}]}], transfer: worker}
  - robots:
      - tasks:
          - {task: plate-L}
          - {task: beam-top-L}
          - {task: seat-arm-L}
          - {task: damper-arm-L}
          - {task: seat-arm-R}
          - {task: damper-arm-R}
          - {task: hose-L}
    second_robot: true
    turntable: true
    loading: worker
    transfer: robot
  - robots:
      - tasks:
          - {task: beam-bottom-L}
          - {task: damper-seat-L}
          - {task: seat-edge-L}
          - {task: beam-top-R}
          - {task: beam-bottom-R}
          - {task: damper-seat-R}
          - {task: seat-edge-R}
    second_robot: true
    transfer: robot
  - robots:
      - tasks:
          - {task: bush-L}
          - {task: seat-beam-L}
          - {task: beam-edge-L}
          - {task: plate-R}
          - {task: bush-R}
          - {task: seat-beam-R}
          - {task: beam-edge-R}
          - {task: hose-R}
          - {task: clip-L}
          - {task: clip-R}
    second_robot: true
    turntable: true
    loading: worker
    transfer: robot
  - {robots: [{tasks: [{task: test}]}], transfer: robot}
