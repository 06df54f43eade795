Title: The Eve of the Fair

# Fourteen errands in any order. Several can be done in two ways, and one sack of flour,
# one fish and one purse must go round.

Hero (tamsin), Type (tamsin, woman), Type (fiddler, bard), Type (innkeeper, merchant), Evil (wolf)
Name (village, "the village green"), Name (silver, "the lump of silver"), Name (cup, "the prize cup")
Place (village), Place (mill), Place (bakery), Place (farm), Place (forest), Place (beach)
Place (chapel), Place (tavern), Place (smithy), Place (cave), Place (tower)
Start: at (tamsin, village), has (tamsin, purse), at (fiddler, tavern), at (goat, forest), at (fisherman, beach)

Goal: awake (mayor), has (mayor, cake), has (mayor, ale), has (mayor, cup), at (roses, village)
Goal: safe (forest), home (goat), invited (troll), music, supper
Goal: mended (bell), rung (bell), lit (beacon), blessed (village)
Length: 60

> The fair is tomorrow. The committee has met eleven times, and has agreed on one thing.
> You will see to it.

1. Wake (tamsin, mayor, village)
   Adds: awake (mayor)
   Thought: mayor
   Intensity: 0.1
   mayor: I was not asleep. I was chairing. Is there a cake? Is there ale? Is there a prize?
   tamsin: There will be.

2. Take (tamsin, flour, mill)
   Thought: cake
   Intensity: 0.1
   > The last sack before the harvest.

3. Give (tamsin, baker, flour, bakery)
   Thought: cake
   Intensity: 0.2
   baker: Three tiers, with the mayor on top in marzipan. Come back when you smell it.

4. Bake (baker, cake, flour, bakery)
   Thought: cake
   Intensity: 0.2
   baker: His nose has slipped. Well, so has the real one.

5. Take (tamsin, baker, cake, bakery)
   Thought: cake
   Intensity: 0.3
   baker: Both hands. And no sword fights on the way.

6. Give (tamsin, mayor, cake, village)
   Needs: awake (mayor)
   Thought: cake
   Intensity: 0.3
   mayor: A remarkable likeness. Who is it?

7. Buy (tamsin, innkeeper, ale, purse, tavern)
   Thought: ale
   Intensity: 0.2
   innkeeper: That is all of your purse, and I am robbing myself.

8. Steal (tamsin, innkeeper, ale, tavern)
   Thought: ale
   Complements: blessing
   Intensity: 0.7
   > You prefer to think of it as an advance.

9. Give (tamsin, mayor, ale, village)
   Needs: awake (mayor)
   Thought: ale
   Intensity: 0.3
   mayor: I had better test it. It is a heavy duty.

10. Kill (tamsin, wolf, forest)
    Adds: safe (forest)
    Thought: wolf
    Intensity: 1
    > The wolf has the farmer's goat backed against a tree. The goat looks ready to make a fight of it.

11. Give (tamsin, wolf, fish, forest)
    Objective: Lure the wolf off with the fish
    Adds: safe (forest)
    Thought: wolf
    Intensity: 0.8
    Then
    > The wolf weighs the fish against the goat's horns, and chooses the fish.

12. Greet (goat, farmer, farm)
    Needs: safe (forest)
    Adds: home (goat)
    Thought: wolf
    Intensity: 0.5
    farmer: Duchess! And you have eaten your own ribbon.

13. Take (tamsin, farmer, roses, farm)
    Needs: home (goat)
    Thought: garland
    Intensity: 0.2
    farmer: Take them, quickly, before she notices them.

14. Hang (tamsin, roses, village)
    Thought: garland
    Intensity: 0.2
    > It begins to look like a fair.

15. Take (tamsin, fisherman, fish, beach)
    Thought: supper
    Intensity: 0.1
    fisherman: The only one that I have caught all week. I had begun to think of it as a colleague.

16. Give (tamsin, innkeeper, fish, tavern)
    Adds: supper
    Thought: supper
    Intensity: 0.3
    innkeeper: One fish for two hundred. It will be a thin soup, but an honest one.

17. Pay (tamsin, farmer, farm)
    Objective: Pay the farmer for a supper
    Needs: has (tamsin, purse), not supper
    Adds: supper, has (farmer, purse)
    Thought: supper
    Intensity: 0.3
    farmer: Turnips for two hundred. They will remember this fair.

18. Persuade (tamsin, fiddler, tavern)
    Objective: Talk the fiddler into playing
    Needs: invited (troll)
    Adds: music
    Thought: music
    Intensity: 0.4
    fiddler: I swore never to play here again. Nobody dances.
    ? The troll is coming.
        fiddler: The troll? He dances like a landslide. I shall fetch my bow.

19. Invite (tamsin, troll, cave)
    Adds: invited (troll)
    Thought: music
    Intensity: 0.7
    troll: Forty years I have listened from this hole, and nobody ever asked.
    ? I am asking.
        troll: Then I shall wash.

20. Give (troll, tamsin, silver, cave)
    Objective: See what the troll has for you
    Needs: invited (troll)
    Thought: prize
    Intensity: 0.5
    troll: A guest brings something. I have been using it as a pillow.

21. Trade (tamsin, smith, silver, cup, smithy)
    Thought: prize
    Intensity: 0.4
    smith: I made the cup in spring. I have only been waiting for somebody to pay for it.

22. Give (tamsin, mayor, cup, village)
    Needs: awake (mayor)
    Thought: prize
    Intensity: 0.4
    mayor: For the largest marrow. I happen to have a rather large marrow.

23. Mend (smith, bell, chapel)
    Needs: has (smith, silver)
    Adds: mended (bell)
    Thought: blessing
    Intensity: 0.6
    smith: A thumb of silver in the crack, and she will sing again.

24. Ring (tamsin, bell, chapel)
    Needs: mended (bell)
    Adds: rung (bell)
    Thought: blessing
    Intensity: 0.9
    Then
    > Every rook in the parish leaves at once.

25. Pray (priest, village)
    Needs: rung (bell)
    Adds: blessed (village)
    Thought: blessing
    Intensity: 0.5
    priest: May the tents stand, and the rain fall on the next village.

26. Light (tamsin, beacon, tower)
    Needs: rung (bell)
    Adds: lit (beacon)
    Intensity: 0.8
    Then
    > One by one, the hills answer. They are all coming.

The End
> The fair is a triumph. The committee meets on Monday, to thank itself.
