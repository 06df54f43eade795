Title: Change Me

1. Wink (thief, guard, village)
2. Take (thief, key, forest)
3. Give (thief, guard, key, village)
