title: Forty welds (constructed)
description: >-
  Forty equal welds that each take one of three times. Two stations overrun 2.28% of the time each, so a limit of 2%
  needs three. Try --risk 0.03, or --risk 0.02 --risk-scope robot.
cycle_time: 4.6
robot_line: {robots_per_station: 2, risk: {limit: 0.02, scope: station}}
tasks:
  - id: 1
    distribution: &weld
      mixture:
        modes: [{weight: 0.6, mean: 0.450}, {weight: 0.25, mean: 0.458}, {weight: 0.15, mean: 0.469}]
  - {id: 2, distribution: *weld }
  - {id: 3, distribution: *weld }
  - {id: 4, distribution: *weld }
  - {id: 5, distribution: *weld }
  - {id: 6, distribution: *weld }
  - {id: 7, distribution: *weld }
  - {id: 8, distribution: *weld }
  - {id: 9, distribution: *weld }
  - {id: 10, distribution: *weld }
  - {id: 11, distribution: *weld }
  - {id: 12, distribution: *weld }
  - {id: 13, distribution: *weld }
  - {id: 14, distribution: *weld }
  - {id: 15, distribution: *weld }
  - {id: 16, distribution: *weld }
  - {id: 17, distribution: *weld }
  - {id: 18, distribution: *weld }
  - {id: 19, distribution: *weld }
  - {id: 20, distribution: *weld }
  - {id: 21, distribution: *weld }
  - {id: 22, distribution: *weld }
  - {id: 23, distribution: *weld }
  - {id: 24, distribution: *weld }
  - {id: 25, distribution: *weld }
  - {id: 26, distribution: *weld }
  - {id: 27, distribution: *weld }
  - {id: 28, distribution: *weld }
  - {id: 29, distribution: *weld }
  - {id: 30, distribution: *weld }
  - {id: 31, distribution: *weld }
  - {id: 32, distribution: *weld }
  - {id: 33, distribution: *weld }
  - {id: 34, distribution: *weld }
  - {id: 35, distribution: *weld }
  - {id: 36, distribution: *weld }
  - {id: 37, distribution: *weld }
  - {id: 38, distribution: *weld }
  - {id: 39, distribution: *weld }
  - {id: 40, distribution: *weld }
