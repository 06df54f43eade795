Title: The Great Cheese Robbery

Hero (pip), Type (pip, thief), Type (marge, grandmother), Type (baron, noble), Type (horace, guard)
Type (fennel, merchant), Type (goose, bird), Evil (baron), Type (dumpling, pony)
Name (baron, "Baron Rind"), Name (goose, "the Duchess"), Name (dumpling, "Dumpling")
Name (prize-cheese, "the Great Wheel"), Name (baron-castle, "Rind Castle"), Name (dairy-farm, "Marge's farm")

> Tomorrow is the county fair. Last night the baron's men took Marge's cheese, and called it a tax.

1. Talk (pip, marge, dairy-farm)
   marge: Four years I turned that cheese. I read to it.
   ? I have given up stealing, Marge.
       marge: This is not stealing. This is stealing back. It goes the other way.
   ? Say no more.
       marge: I shall say a good deal more, but you may go while I say it.

2. Give (marge, pip, honey, dairy-farm)
   marge: I have no money, so sell this. Not to Fennel. Oh, it will be Fennel. Count your fingers afterwards.

3. Sell (pip, fennel, honey, 4 gems, market)
   fennel: Honey! Dreadful year for honey. Nobody wants it. I will take all of it.
   ? Ten gems.
       fennel: Four, and I forget that I saw you.
   ? What will you give me?
       fennel: Four gems, and a feeling of unease.

Side quest: Diplomacy
    Take (pip, 3 apples, orchard)
        > They say at the market that the Duchess has one weakness, and that it grows on trees.
    Give (pip, marge, 1 apple, dairy-farm)
        marge: For me? I shall put a clove in the other two. No goose can think straight near a clove.
        Adds: spiced

4. Buy (pip, fennel, pie, 4 gems, market)
   fennel: A pie, to distract a guard? As it happens, that is four gems.

5. Give (pip, horace, pie, tavern)
   horace: I am off duty, and I am not to talk about the key on my belt.
   horace: I am not to accept pies either. Is it pork?
   Then
   > Horace gives the pie his whole attention, apart from the odd glance over his shoulder.
   ? Horace, the baron stole that cheese. I need your key.
       Adds: honest
       horace: I did carry it. It felt stolen.
       Give (horace, pip, castle-key, tavern)
           horace: I am not to lend this. So I shall have dropped it, into your hand.
   ? Look behind you! Another pie!
       Steal (pip, horace, castle-key, tavern)

6. Unlock (pip, baron-castle, castle-key)

7. Hide (pip, baron-castle)
   > Footsteps. You think leafy thoughts.

8. Talk (baron, horace, baron-castle)
   baron: Is my cheese safe, Horace?
   horace: In the walled garden, my lord, with the Duchess.
   baron: Good. Nobody has ever got past that goose.

9. Solve-Puzzle (pip, rose-garden)
   Objective: Crack the baron's garden lock

10. Give (pip, goose, 2 apples, rose-garden)
    If: spiced
    Objective: Open talks with the Duchess
    goose: Honk?
    Then
    > The Duchess takes both apples behind a hedge, and is not at home to visitors.

11. Fight (goose, pip, rose-garden)
    If: not spiced
    Objective: Face the Duchess
    goose: Honk.
    ? Nice goose.
        goose: HONK.
    ? Honk.
        > You do not know what you said, but it was about her mother.
    Then
    > The Duchess withdraws, in order to be angry somewhere else.

12. Take (pip, prize-cheese, rose-garden)

13. Getaway (pip, prize-cheese, dumpling, rose-garden, fair-green)
    > The baron's pony looks at you, then at the cheese, and changes sides.

14. Give (pip, marge, prize-cheese, fair-green)
    marge: My darling! Did they hurt you?
    ? Only a few pecks.
        If: not spiced
        marge: I was not talking to you.
    ? Not a scratch.
        marge: I was not talking to you.

15. Talk (baron, marge, fair-green)
    baron: Stop the judging! That is the cheese I stole!
    > It goes very quiet. Several hundred people have heard him, and one is the magistrate.
    baron: Taxed. The cheese I taxed.

16. Arrest (horace, baron, fair-green)
    horace: Sorry, my lord. It was a really good pie.
    horace: And Pip asked nicely. You never ask nicely.
        If: honest

17. Celebrate (pip, marge, fair-green)
    marge: Second prize! Second! Pip, who took first? Find out where they keep it.

Chat: fennel
    If: has (pip, pie)
    fennel: No refunds. Especially not once you have smelt it.
Chat: horace
    If: has (pip, castle-key), not honest
    horace: My belt feels lighter. It must be the exercise.

The End
    If: honest
    > Horace left the baron's service and opened a pie shop. Pip looks after the till, and it is all still there.
The End
    > Pip gave up stealing again on the Monday. The Duchess is still at large.
