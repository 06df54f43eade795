Title: The Ember Crown
Hero: Lio

> Rain on the roofs of Oakhollow. A voice in a dream says: come to the castle.

Act One: The Castle

1. Lio wakes up in his house in Oakhollow.
2. Lio talks to Uncle Bram in Oakhollow.
   Uncle Bram: Stay indoors tonight, whatever you hear.
3. Uncle Bram gives Lio a lantern.
4. Lio talks to the baker in Oakhollow.
   baker: Soldiers on every corner. Bad for trade.
5. Lio sneaks past the guard in the castle hall.
6. Lio talks to the cook in the castle kitchen.
   cook: They took the princess below. The jailer has the key.
7. Lio defeats the jailer in the castle cells.
8. Lio takes the cell key from the jailer.
9. Lio frees Princess Yara from the castle cells.
10. Lio and Princess Yara confront Vizier Morn in the throne room.
   Vizier Morn: Three embers, boy. You will never find them.
11. Vizier Morn escapes to the Black Tower.
12. Lio escorts Princess Yara to Oakhollow.

Act Two: The Three Embers

13. Elder Wyn tells Lio about the three dungeons in Oakhollow.
14. Lio buys a shield from the shopkeeper for 50 gems.
15. Lio buys a red potion from the shopkeeper for 20 gems.
16. The healer asks Lio to collect 5 herbs.
17. Lio collects 5 herbs in the meadow.
18. Lio gives the 5 herbs to the healer in Oakhollow.
19. The healer rewards Lio with a bottle.

Any order
    Quest: The red ember
        20. Lio enters the Cinder Mine.
        21. Lio solves the minecart puzzle.
        22. Lio finds the bombs in a big chest.
        23. Lio kills the Rock Golem with the bombs.
        24. Lio takes the red ember.
    Quest: The blue ember
        25. Lio enters the Sunken Temple.
        26. Lio solves the sluice puzzle.
        27. Lio finds the raft.
        28. Lio kills the Giant Eel.
        29. Lio takes the blue ember.
    Quest: The green ember
        30. Lio enters the Wind Spire.
        31. Lio finds the grappling hook.
        32. Lio kills the Harpy Queen.
        33. Lio takes the green ember.

34. Lio talks to the baker in Oakhollow.
   baker: You look taller. Is it the embers?
35. Lio blows up the cracked wall with the bombs to open the Hidden Grotto.
36. Lio takes the Dawn Sword in the Hidden Grotto.
37. Lio sails the raft to Gull Island.
38. Lio talks to the hermit on Gull Island.
39. Lio uses the grappling hook to cross the chasm to the Bandit Camp.
40. Lio defeats Rook the bandit in the Bandit Camp.
   Rook: Go on, then. Finish it.
   ? Spare him.
       Adds: spared
       Rook: I will remember this.
   ? Kill him.
       Adds: dead (rook)
       > Rook does not get up.

Side quest: The Lost Cat
    41. Lio finds the cat in the graveyard.
    42. Lio returns the cat to Little Pim in Oakhollow.
Side quest: The Smith's Hammer
    43. Lio finds the hammer in the swamp.
    44. Lio gives the hammer to the blacksmith in Oakhollow.

Act Three: The Black Tower

45. Lio unlocks the Black Tower with the three embers.
46. Rook opens the back door of the Black Tower.
   If: spared
47. Lio kills Vizier Morn with the Dawn Sword in the Black Tower.
48. Lio takes the Ember Crown.
49. Lio talks to Princess Yara in the throne room.
   ? Give her the crown.
       Lio gives the Ember Crown to Princess Yara in the throne room.
   ? Wear the crown.
       Adds: crowned
       Lio wears the Ember Crown.

The End
   If: crowned
   > The rain goes on.
The End
> The rain stops.
