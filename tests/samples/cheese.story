Title: The Great Cheese Robbery
Format: 1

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

3. Sell (pip, fennel, honey, coins, market)
   fennel: Honey! Dreadful year for honey. Nobody wants it. I will take all of it.
   ? Ten crowns.
       fennel: Four, and I forget that I saw you.
   ? What will you give me?
       fennel: Four crowns, and a feeling of unease.

4. Buy (pip, fennel, pie, coins, market)
   fennel: A pie, to distract a guard? As it happens, that is four crowns.

5. Give (pip, horace, pie, tavern)
   horace: I am off duty, and I am not to talk about the key on my belt.
   ? Have a pie.
       horace: I am not to accept pies either. Is it pork?
   Then
   > Horace gives the pie his whole attention, apart from the odd glance over his shoulder.

6. Steal (pip, horace, castle-key, tavern)

7. Unlock (pip, baron-castle, castle-key)

8. Hide (pip, baron-castle)
   > Footsteps. You think leafy thoughts.

9. Talk (baron, horace, baron-castle)
   baron: Is my cheese safe, Horace?
   horace: In the walled garden, my lord, with the Duchess.
   baron: Good. Nobody has ever got past that goose.

10. Solve-Puzzle (pip, rose-garden)
    Objective: Crack the baron's garden lock

11. Fight (goose, pip, rose-garden)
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
        marge: I was not talking to you.

15. Talk (baron, marge, fair-green)
    baron: Stop the judging! That is the cheese I stole!
    > It goes very quiet. Several hundred people have heard him, and one is the magistrate.
    baron: Taxed. The cheese I taxed.

16. Arrest (horace, baron, fair-green)
    horace: Sorry, my lord. It was a really good pie.

17. Celebrate (pip, marge, fair-green)
    marge: Second prize! Second! Pip, who took first? Find out where they keep it.

The End
> Pip gave up stealing again on the Monday. The Duchess is still at large.
