Title: What the Mine Swallowed

Hero (brin), Type (brin, ranger), Type (foreman, dwarf), Type (old-mine, mine), Type (grotto, cave)
Type (gnasher, troll), Type (bell, bell), Dungeon (old-mine)

1. Talk (brin, foreman, village)
   foreman: Something has moved into the old mine, and it has taken the shift bell with it.
   foreman: We left our blasting powder down there. You may as well have it.
2. Take (brin, bombs, old-mine)
3. Kill (brin, gnasher, old-mine)
4. Take (brin, bell, old-mine)
5. Give (brin, foreman, bell, village)
   foreman: There is a spring behind the rockfall at the grotto. With those bombs, we could drink from it again.
6. Unlock (brin, grotto, bombs)
7. Take (brin, pearl, grotto)
