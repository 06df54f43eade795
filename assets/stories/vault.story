Title: One Key, Two Doors

# A key that works once, and a way to lose: eat the pie, and then spend the key on the prison.
# `storyworld check vault` shows it. In play, whichever of the two would come second is withheld.

Hero (odile), Type (odile, thief), Type (barnaby, smith), Name (key, "the glass key")
Place (courtyard), Place (chapel), Place (kitchen), Place (library), Place (prison), Place (treasury)
Start: at (odile, courtyard), at (barnaby, prison)
Goal: has (odile, crown)
Length: 12
Variety: 1

> The regent has locked the young queen's crown in the treasury, and the man who made the lock in the prison.
> There is one key to both. It is made of glass, and it will turn once.

1. Take (odile, key, chapel)
   Thought: key
   Intensity: 0.3
   > It is under the hymn books, where the regent was sure that nobody would look.

2. Take (odile, pie, kitchen)
   Thought: locksmith
   Intensity: 0.1
   > Still warm. You have not eaten since yesterday, and nor has anyone in the prison.

3. Eat (odile, pie, library)
   Objective: Eat the pie in peace
   Thought: appetite
   Complements: locksmith
   Intensity: 0.1
   > A sign forbids it. That improves the flavour.

4. Unlock (odile, treasury, key)
   Deletes: has (odile, key)
   Thought: key
   Complements: locksmith
   Intensity: 0.8
   Then
   > The lock turns, and the key runs out of it as sand.

5. Unlock (odile, prison, key)
   Deletes: has (odile, key)
   Thought: locksmith
   Intensity: 0.6
   Then
   > The key goes to sand. You hope that he is as good as they say.

6. Give (odile, barnaby, pie, prison)
   Adds: fed (barnaby)
   Thought: locksmith
   Intensity: 0.5
   barnaby: You spent the key on me? My hands shake too much to pick a daisy.
   ? Would a pie help?
       barnaby: A pie has never failed to help.
   ? Eat first. Thank me later.
       barnaby: I can do both, if you do not mind crumbs.

7. Unlock (barnaby, treasury)
   Needs: fed (barnaby)
   Thought: locksmith
   Intensity: 1
   barnaby: Hello, old friend. You know who this is.
   Then
   > The lock sighs, and gives up.

8. Take (odile, crown, treasury)
   Intensity: 0.6
   > It is smaller than you expected. So is the queen.

The End
> She wears it to breakfast. The regent takes one look, and goes to pack.
