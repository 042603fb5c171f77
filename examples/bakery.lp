\ How many trays of each product should a bakery make in a day?
Maximize
 profit: 30 bread + 50 cake + 20 biscuits
Subject To
 flour: 4 bread + 2 cake + biscuits <= 100
 oven: bread + 2 cake + biscuits <= 40
 butter: 2 cake + 1.5 biscuits <= 30
Bounds
 cake <= 12
End
