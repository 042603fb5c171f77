\ A workshop has promised more furniture than it has the hours to make. The timber is not to blame.
Minimize
 cost: 40 chairs + 90 tables
Subject To
 hours: 2 chairs + 5 tables <= 160
 timber: 3 chairs + 8 tables <= 900
 chair_orders: chairs >= 50
Bounds
 tables >= 20
End
