"""Heat balances, indicators, U-values by kind and heat loads."""
