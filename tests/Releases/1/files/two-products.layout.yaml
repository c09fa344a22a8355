stations:
  - {robots: [{type: R1, tasks: [{task: "1.2"}, {task: "4.2"}, {task: "4.1"}, {task: "5.1"}]}]}
  - {robots: [{type: R2, tasks: [{task: "2.1"}, {task: "3.2"}, {task: "5.2"}]}]}
  - {robots: [{type: R3, tasks: [{task: "2.2"}, {task: "1.1"}, {task: "3.1"}]}]}
