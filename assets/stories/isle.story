Title: The Bell of Two Shores

Hero (maren), Type (maren, woman)
Type (oswin, elder), Type (tilda, smith), Type (wight, ghost), Evil (wight)
Name (wight, "the Barrow Wight")
Type (reedwick, village), Type (stonewatch, castle), Type (gullhaven, harbour)
Type (old-barrow, graveyard), Type (high-shrine, temple), Type (halfway-inn, tavern)

# Where things lie. The `open` layout finds a land on which all of this is true.
AcrossBiomeFrom (lake, reedwick, stonewatch)
ToTheNorthOf (stonewatch, reedwick)
Inside (forest, old-barrow)
AwayFrom (old-barrow, stonewatch)
Inside (mountain, high-shrine)
OnEast (gullhaven)
InBetween (halfway-inn, stonewatch, gullhaven)

> One bell used to call the ferry from both sides of the lake. Since it was stolen, the two shores have hardly spoken.

1. Talk (maren, oswin, reedwick)
   oswin: Stonewatch says that we took it, and we say that they did. Forty years of that, Maren.
   maren: Has anyone looked for it?
   oswin: We have been much too busy being right.
2. Give (oswin, maren, letter, reedwick)
   oswin: Carry this across the water. It is the nearest thing to an apology that I could spell.
3. Give (maren, queen, letter, stonewatch)
   queen: He writes that he is sorry I am so stubborn. From Oswin, that is grovelling.
4. Tell-About (queen, bell, old-barrow, maren)
   queen: My foresters hear ringing at night, from the barrow under the trees. I took it for Reedwick, gloating.
5. Kill (maren, wight, old-barrow)
   wight: All day long it rang, and I was trying to be dead. Leave it where it lies.
6. Take (maren, bell, old-barrow)
   > It is green with age, and someone has pulled out its tongue.
7. Talk (maren, innkeeper, halfway-inn)
   innkeeper: A bell with no clapper? Tilda at Gullhaven casts them for the ships. Keep on this road until you smell fish.
8. Give (tilda, maren, hammer, gullhaven)
   tilda: I have no bronze to spare, but this little hammer will hang in it well enough.
   tilda: Have it blessed on the mountain first. A thing that has lain in a barrow sulks.
9. Solve-Puzzle (maren, high-shrine)
10. Put (maren, bell, altar, high-shrine)
   Then
   > The bell hums on the stone, and the green falls from it like old paint.
11. Take (maren, bell, altar, high-shrine)
12. Give (maren, oswin, bell, reedwick)
   oswin: So nobody took it. That is going to be very hard to forgive.

The End
> The ferry ran again that evening. Both shores still say that the other rang first.
