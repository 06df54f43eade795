Title: The Last Lantern
Format: 1

Hero (wren), Type (wren, hero), Type (oda, grandmother), Type (tam, sailor), Type (sedge, witch)
Type (sexton, skeleton), Type (isaude, queen), Type (gloam, dragon), Evil (sexton), Evil (gloam)
Type (nib, child), Type (saltmere, village), Type (whisperwood, forest), Type (highcastle, castle), Type (gull-point, lighthouse)
Name (oda, "Keeper Oda"), Name (sedge, "Mother Sedge"), Name (isaude, "Queen Isaude")
Name (sexton, "the Sexton"), Name (gloam, "the Gloam"), Name (whisperwood, "Whisperwood")

> For three nights the lighthouse has been dark, and the fishing boats of Saltmere have not come home.

1. Talk (wren, oda, saltmere)
   oda: There you are, Wren. It was no wind that put my light out. Something came in the night and ate the flame.
   ? Ate it?
       oda: Wick and all. The old books call it the Gloam.
   ? Can't we just light it again?
       oda: I have been through nine boxes of matches. That lamp takes one fire only, and the Gloam has it.
   oda: My knees won't carry me, so yours must. Mother Sedge in Whisperwood will know where it sleeps.

2. Take (wren, lantern, saltmere)
   Objective: Take Oda's lantern
   Then
   oda: Empty, but it will hold any flame that you can catch. And keep your sword out on the road.

3. Talk (wren, sedge, whisperwood)
   sedge: A visitor! With both shoes on! You must want something.
   ? Where does the Gloam sleep?
       sedge: Under the queen's mountain, behind the queen's gate. And she has heard nobody since her bell was stolen.
   ? Only directions.
       sedge: Down, mostly. It sleeps behind the queen's gate, and she has heard nobody since her bell was stolen.
   sedge: The Sexton has it. He died some time ago and has not let it slow him down.

4. Give (sedge, wren, iron-key, whisperwood)
   sedge: Here is the key to his graveyard. I locked him in, so do be polite about it.

5. Unlock (wren, graveyard, iron-key)
   > The lock is cold enough to burn. Beyond the gate, something is ringing a small, sweet bell.

6. Kill (wren, sexton, graveyard)
   sexton: Visiting hours are over. They have been over for ninety years.
   ? That bell is not yours.
       sexton: It is the only thing here that still makes a sound. Come and take it.
   ? Mother Sedge says hello.
       sexton: Does she. Then I shall dig two.
   Then
   sexton: Oh. It is quiet. I had forgotten that I liked it.

7. Drop (sexton, silver-bell, graveyard)

8. Take (wren, silver-bell, graveyard)

9. Rescue (wren, nib, black-fen)
   Objective: Find out who is shouting
   nib: Help! No, not there, that is the deep bit. I know, because it has my boots.
   ? What are you doing in a bog?
       nib: Looking for the queen's bell. I am her page. I thought that it might have rolled.
   ? Hold on to the lantern. One, two...
       nib: Three! Oh. There go the socks.
   nib: You have the bell! Then I can get you past the guards, if you can get me past everything else.

10. Escort (wren, nib, black-fen, highcastle)

11. Gain-Trust (wren, isaude, silver-bell, highcastle)
    isaude: The queen is not receiving. The queen is looking at the sea.
    ? I have something of yours.
        isaude: Everybody has. That is what being queen means.
    ? The boats are still out there.
        isaude: I know it. My son is in one of them.
    Then
    isaude: His cradle bell. I used to ring it from the wall to call him in to supper.
    isaude: Ask, Wren of Saltmere. Anything.

12. Tell-About (isaude, first-flame, deep-cave, wren)
    isaude: My grandmother barred the road to the deep cave, and I never asked her why. Guards! Open it.
    isaude: Mind the floor down there. She was fond of machinery.

13. Trap-Closes (wren, deep-cave)
    Objective: Follow the road to the deep cave
    > A flagstone sinks. Behind you, the queen's grandmother has the last word.

14. Solve-Puzzle (wren, deep-cave)

15. Trap-Opens (wren, deep-cave)
    > The bars grind upward. Further on, something large turns over in its sleep.

16. Kill (wren, gloam, ember-crater)
    gloam: I was cold for a thousand years, and then I saw your little light.
    ? Forty people need it to get home.
        gloam: Then forty people know how I felt.
    ? You live in a volcano.
        gloam: It is a different kind of cold.
    Then
    > The Gloam comes apart like smoke, and leaves one steady spark behind.

17. Drop (gloam, first-flame, ember-crater)

18. Take (wren, first-flame, ember-crater)
    Then
    > It hops into the lantern as if it had only stepped out for air.

19. Talk (wren, hermit, glass-temple)
    Objective: Ask the hermit for the way to the coast
    hermit: That is a fine flame, and nobody will see it past the end of the pier. The Gloam cracked your lens too.
    ? How do you know?
        hermit: I made it. I felt it go, like a tooth.
    ? Nobody mentioned a lens.
        hermit: Nobody ever does. It is always the flame, the flame.
    hermit: I ground a spare, and locked it up so cleverly that I have not seen it since.

20. Solve-Puzzle (wren, glass-temple)
    Objective: Open the hermit's lock

21. Give (hermit, wren, great-lens, glass-temple)
    hermit: So that is how it went. Forty years I have been doing it backwards. Take it, and do not run.

22. Light (wren, beacon, first-flame, gull-point)
    Objective: Light the beacon
    > The great lens settles into its ring. You open the lantern.
    Then
    > The beam swings out over the water. Far off, a bell answers. Then another.

23. Celebrate (wren, tam, gull-point)
    Objective: Welcome the boats home
    tam: Three nights we rowed in circles! Was that you with the lamp?
    ? It was Oda's lantern. I only carried it.
        tam: Then I shall only carry you. All the way to the inn.
    ? Your mother has your bell.
        tam: Oh no. Am I late for supper?

The End
> Every boat came home. Oda hung the lantern by the door, a little lower than before, where Wren could reach it.
