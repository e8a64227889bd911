"""For learning the methods: guided pivoting, and exercises made to order."""
