* How many trays of each product should a bakery make in a day?
NAME          bakery
OBJSENSE
    MAX
ROWS
 N  profit
 L  flour
 L  oven
 L  butter
COLUMNS
    bread     profit              30   flour                4
    bread     oven                 1
    cake      profit              50   flour                2
    cake      oven                 2   butter               2
    biscuits  profit              20   flour                1
    biscuits  oven                 1   butter             1.5
RHS
    stock     flour              100   oven                40
    stock     butter              30
BOUNDS
 UP demand    cake                12
ENDATA
