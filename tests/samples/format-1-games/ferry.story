Title: The Ferryman's Bell
Hero (ida), Type (ida, knight), Type (otto, king)
Type (home, village), Type (keep, castle), Type (vault, cave), Type (shore, beach)
ToTheNorthOf (keep, home)
> The bell has been silent since spring.

1. Take (ida, key, home)
2. Unlock (ida, keep, key)
3. Talk (ida, otto, keep)
   otto: Will you bring my bell back?
   ? Gladly.
       otto: Then take a coat.
   ? Must I?
       otto: You must.
4. Take (ida, cup, kitchen)
5. Kill (ida, troll, vault)
6. Trap-Closes (ida, vault)
7. Solve-Puzzle (ida, vault)
8. Trap-Opens (ida, vault)
9. Take (ida, bell, vault)
10. Drop (ida, cup, shore)
11. Give (ida, otto, bell, keep)
The End
> It rings a little flat.
