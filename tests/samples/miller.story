Title: The Miller's Debt
Setting: autumn
Hero (ada)
In (loft, mill), In (mill, brookend), In (shop, brookend), Type (brookend, village)
Dungeon (old-mine)

1. Talk (ada, miller, loft)
2. Buy (ada, pedlar, rope, 20 gems, shop)

Side quest: Herbs for the nurse
    Take (ada, 5 herbs, meadow)
    Give (ada, nurse, 5 herbs, brookend)

Any order
    Quest: The millstone
        Take (ada, bombs, old-mine)
        Kill (ada, golem, old-mine)
        Take (ada, millstone, old-mine)
    Quest: The deed
        Fight (ada, bailiff, tower)
            Then
            bailiff: Enough!
            ? Go home.
                Adds: spared
            ? Never again.
                Kill (ada, bailiff, tower)
        Take (ada, deed, tower)

3. Unlock (ada, grotto, bombs)
4. Take (ada, gold, grotto)
5. Give (bailiff, ada, ring, brookend)
   If: spared
6. Give (ada, miller, deed, loft)

Chat: baker
    If: dead (golem)
    baker: Is it true that the mine is quiet?
Chat: baker
    baker: No flour, no bread.

The End
    If: spared
    > The bailiff buys his bread in Brookend now.
The End
    > The wheel turns again.
