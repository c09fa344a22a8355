stations:
  - {robots: [{type: handler, tasks: [{task: load}]}, {type: welder, tasks: [{task: weld-back}]}]}
  - {robots: [{type: welder, tasks: [{task: clamp}, {task: tack}]}]}
  - {robots: [{type: laser, tasks: [{task: weld-left}, {task: weld-right}, {task: weld-pan}]}]}
  - robots:
      - {type: handler, tasks: [{task: recliner}, {task: inspect}]}
      - {type: handler, tasks: [{task: rails}, {task: adjuster}]}
  - {robots: [{type: handler, tasks: [{task: grease}, {task: harness}, {task: unload}]}]}
