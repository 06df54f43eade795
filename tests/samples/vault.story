# The world tests depend on every line of this story, so it does not change.
Title: The Vault
Hero (ida), Type (ida, knight), Type (otto, king)
Type (home, village), Type (keep, castle), Type (vault, cave), Type (shore, beach)

1. Take (ida, key, home)
2. Unlock (ida, keep, key)
3. Talk (ida, otto, keep)
4. Solve-Puzzle (ida, keep)
5. Take (ida, crown, vault)
6. Trap-Closes (ida, vault)
7. Solve-Puzzle (ida, vault)
8. Trap-Opens (ida, vault)
9. Drop (ida, crown, shore)
