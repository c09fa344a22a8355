stations:
  - {robots: [{}]}
  - robots:
      - type: weld
        tasks: [{task: 1, copies: 2}, {task: 2, copies: 4}, {task: 3, copies: 4}, {task: 4, copies: 2}]
      - type: weld
        tasks: [{task: 1, copies: 6}, {task: 2, copies: 2}, {task: 3, copies: 2}, {task: 4, copies: 1}]
  - {robots: [{type: stud, tasks: [{task: 5, copies: 10}]}]}
  - robots:
      - {type: weld, tasks: [{task: 4, copies: 1}, {task: 6, copies: 7}, {task: 7, copies: 3}]}
      - {type: weld, tasks: [{task: 6, copies: 6}, {task: 7, copies: 1}, {task: 9, copies: 3}]}
      - type: weld
        tasks: [{task: 4, copies: 2}, {task: 6, copies: 1}, {task: 7, copies: 9}, {task: 9, copies: 1}]
  - {robots: [{type: weld, tasks: [{task: 7, copies: 5}, {task: 8, copies: 4}]}]}
  - robots:
      - type: weld
        tasks: [{task: 10, copies: 4}, {task: 11, copies: 1}, {task: 13, copies: 4}, {task: 14, copies: 2}]
      - type: weld
        tasks: [{task: 10, copies: 5}, {task: 11, copies: 2}, {task: 12, copies: 2}, {task: 13, copies: 3}]
      - type: weld
        tasks: [{task: 10, copies: 5}, {task: 11, copies: 2}, {task: 12, copies: 1}, {task: 13, copies: 4}]
      - type: weld
        tasks: [{task: 10, copies: 1}, {task: 11, copies: 6}, {task: 12, copies: 1}, {task: 13, copies: 7}]
  - robots:
      - type: weld
        tasks: [{task: 11, copies: 2}, {task: 12, copies: 3}, {task: 13, copies: 15}, {task: 14, copies: 6}]
    doubled: true
  - robots:
      - {type: weld, tasks: [{task: 16, copies: 6}, {task: 17, copies: 3}, {task: 19, copies: 1}]}
      - type: weld
        tasks:
          - {task: 13, copies: 1}
          - {task: 14, copies: 3}
          - {task: 16, copies: 3}
          - {task: 17, copies: 2}
          - {task: 21, copies: 1}
      - {type: weld, tasks: [{task: 14, copies: 2}, {task: 16, copies: 6}]}
  - {robots: [{type: stud, tasks: [{task: 15, copies: 11}]}]}
  - robots:
      - type: weld
        tasks: [{task: 14, copies: 1}, {task: 19, copies: 4}, {task: 21, copies: 1}, {task: 22, copies: 6}]
      - type: weld
        tasks: [{task: 14, copies: 2}, {task: 19, copies: 1}, {task: 21, copies: 2}, {task: 22, copies: 6}]
  - robots: [{type: weld, tasks: [{task: 14, copies: 5}, {task: 19, copies: 14}, {task: 21, copies: 8}]}]
    doubled: true
