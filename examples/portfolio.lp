\ The mix of three assets with the least variance that is expected to return 7%.
Minimize
 variance: [ 0.08 stocks^2 + 0.02 bonds^2 + 0.05 property^2 + 0.008 stocks * bonds + 0.04 stocks * property ] / 2
Subject To
 budget: stocks + bonds + property = 1
 return: 0.10 stocks + 0.03 bonds + 0.07 property >= 0.07
End
