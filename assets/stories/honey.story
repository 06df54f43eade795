Title: Something Sweet for Gran

# A story space: it has a goal, and its plot points happen in whatever order the player finds.
# There are three ways to the goal, and the map is searched for.

Hero (wren), Type (wren, child), Name (gran, "Gran"), Type (miller, farmer), Name (forest, "the Humming Wood")
Place (cottage), Place (pond), Place (meadow), Place (garden), Place (mill), Place (cave), Place (forest)
Start: at (wren, cottage), closed (forest)
Goal: well (gran)
Length: 12
Variety: 0.2

> Gran has had the cough since Sunday, and she will not take her medicine.
gran: Not without something sweet after it. Honey. Or jam, if it comes to that.
> The magpie knows everyone's business. The bees know their own. And the troll is said to keep jam.

1. Take (wren, berries, pond)
   Thought: magpie
   Intensity: 0.1
   > They are sour enough to turn your ears. A bird might not mind.

2. Give (wren, magpie, berries, meadow)
   Deletes: closed (forest)
   Thought: magpie
   Complements: bees
   Intensity: 0.4
   magpie: I never gossip. Are those for me?
   ? Where do the bees live?
       magpie: I could not possibly say.
   ? They might be.
       magpie: Then I might have seen something.
   Then
   magpie: The Humming Wood. Lift the latch and kick. You did not hear it from me.

3. Examine (wren, roses, garden)
   Objective: Watch the bees on the roses
   Adds: curious (wren)
   Thought: bees
   Intensity: 0.2
   > The bees load up and stagger off over the mill. Every one of them is dusted with flour.

4. Question (wren, miller, mill)
   Objective: Ask the miller about the bees
   Needs: curious (wren)
   Deletes: closed (forest)
   Thought: bees
   Complements: magpie
   Intensity: 0.4
   miller: In at one window and out at the other, all day long. They treat the place as a short cut.
   wren: A short cut to where?
   miller: The Humming Wood. I will have the gate opened, if you will have a word with them.

5. Take (wren, honey, forest)
   Thought: honey
   Intensity: 0.9
   > The whole tree hums. You move slowly, and think about anything except running.
   Then
   > One sting, and worth it.

6. Fight (wren, troll, cave)
   Objective: Wrestle the troll for his jam
   Adds: beaten (troll)
   Thought: jam
   Complements: honey
   Intensity: 1
   troll: Nobody gets my jam without a fight. It is not that I want the jam. I want the fight.

7. Give (troll, wren, jam, cave)
   Objective: Claim the troll's jam
   Needs: beaten (troll)
   Thought: jam
   Intensity: 0.6
   troll: Lovely. I shall ache for a week. It is damson, and I want the jar back.

8. Heal (wren, gran, cottage)
   Objective: Bring Gran her medicine
   Needs: has (wren, honey) or has (wren, jam)
   Adds: well (gran)
   Intensity: 0.2
   gran: Medicine first, is it? You are a hard child.
   Then
   gran: There. Quite disgusting. I feel better already.

The End
> By evening Gran is well enough to complain about the state of your boots.
