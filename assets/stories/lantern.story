Title: The Last Lantern
Size: 0.25
Branchiness: 0.7

# Who is who. A name that says what it is, such as `hermit` or `inn`, needs no line here.
Hero (wren), Type (wren, hero), Type (oda, grandmother), Type (sedge, witch), Type (isaude, queen)
Type (tam, sailor), Type (nib, child), Type (tallow, merchant), Type (bess, cook), Type (hob, guard)
Type (snuffer, moth), Type (sexton, skeleton), Type (grinder, golem), Type (gloam, dragon)
Evil (snuffer), Evil (sexton), Evil (grinder), Evil (gloam)
Name (oda, "Keeper Oda"), Name (sedge, "Mother Sedge"), Name (isaude, "Queen Isaude"), Name (hob, "Sergeant Hob")
Name (snuffer, "the Snuffer"), Name (sexton, "the Sexton"), Name (grinder, "the Grinder"), Name (gloam, "the Gloam")

# What lies where.
Type (saltmere, village), In (shop, saltmere), In (inn, saltmere)
Type (highcastle, castle), In (guardroom, highcastle), In (kitchen, highcastle), In (throne-room, highcastle)
Type (whisperwood, forest), Name (whisperwood, "Whisperwood"), Type (ember-crater, volcano), Type (gull-point, lighthouse)
Dungeon (bell-crypt), Dungeon (glass-mine)

> For three nights the lighthouse has been dark, and the fishing boats of Saltmere have not come home. Something with wings has hung about the village ever since.

1. Give (oda, wren, lantern, saltmere)
   Objective: Talk to Keeper Oda
   oda: There you are, Wren. It was no wind that put my light out. Something came in the night and ate the flame.
   ? Ate it?
       oda: Wick and all. The old books call it the Gloam.
   ? Can't we just light it again?
       oda: I have been through nine boxes of matches. That lamp takes one fire only, and the Gloam has it.
   Then
   oda: That is the last light in Saltmere, so don't wave it about. It draws the... oh dear.

2. Kill (wren, snuffer, saltmere)
   > The little thing at her shoulder has been listening. It takes a very deep breath.
   oda: Keep out of its way until it tires, and then hit it!
   Then
   oda: One of the Gloam's. My knees won't carry me, so yours must. Buy some oil, and ask Mother Sedge where it sleeps.

3. Buy (wren, tallow, oil, 10 gems, shop)
   tallow: Lamp oil! Nobody has wanted any for three days. I was about to start cooking with it.
   Then
   tallow: Come back when you are richer. I keep the good things under the counter.

Side quest: Soup for forty
    Talk (wren, bess, inn)
        bess: I have laid forty places for three nights running, and I shall lay them again. But I am out of mushrooms.
        ? I am going to the woods anyway.
            bess: The brown ones. If it glows, it is Sedge's, and so will you be.
        ? What if they don't come back?
            bess: Then there will be a great deal of soup, and you will eat it, for saying that.
    Take (wren, 3 mushrooms, whisperwood)
    Sell (wren, bess, 3 mushrooms, 30 gems, inn)
        bess: There. Now they have to come home. It would be rude not to.
        Adds: soup

4. Talk (wren, sedge, whisperwood)
   sedge: A visitor! With both shoes on! You must want something.
   ? Where does the Gloam sleep?
       sedge: In the crater, behind the queen's gate. And she has heard nobody since her bell was stolen.
   ? Only directions.
       sedge: Up, mostly. It sleeps behind the queen's gate, and she has heard nobody since her bell was stolen.
   sedge: The Sexton has it. He died some time ago and has not let it slow him down. Oda knows the way. She courted him.

5. Talk (wren, oda, saltmere)
   Objective: Ask Oda about the Sexton
   oda: Once. It was a wet summer. He is in the old crypt, and he always did take things that jingled.
   oda: And the Gloam cracked my lens, so try the hermit's mine for another. Go in any order. Both are horrible.

Side quest: The queen's page
    Rescue (wren, nib, black-fen)
        Objective: Find out who is shouting
        nib: Help! No, not there, that is the deep bit. I know, because it has my boots.
        ? What are you doing in a bog?
            nib: Looking for the queen's bell. I am her page. I thought that it might have rolled.
        ? Hold on to the lantern. One, two...
            nib: Three! Oh. There go the socks.
    Escort (wren, nib, black-fen, saltmere)
        Objective: Take Nib somewhere dry
        Adds: dry-socks
        Then
        nib: Ground that stays where it is! I shall stop here until I stop dripping. Tell the sergeant that I was brave.

Any order
    Quest: The silver bell
        Take (wren, bombs, bell-crypt)
            > A gravedigger's keg, labelled FOR HARD GROUND.
        Kill (wren, sexton, bell-crypt)
            sexton: Visiting hours are over. They have been over for ninety years.
            ? That bell is not yours.
                sexton: It is the only thing here that still makes a sound. Come and take it.
            ? Mother Sedge says hello.
                sexton: Does she. Then I shall dig two.
            Then
            sexton: Oh. It is quiet. I had forgotten that I liked it.
        Take (wren, silver-bell, bell-crypt)
    Quest: The great lens
        Give (hermit, wren, hook, glass-mine)
            Objective: Find the hermit
            hermit: The Gloam cracked my lens. I felt it go, like a tooth.
            ? Is there another?
                hermit: I built a machine to grind a spare. It has been grinding for forty years, and bites if you interrupt.
            ? Nobody mentioned a hermit.
                hermit: That is how I know that I am good at it. My machine has a spare lens, and will not hand it over.
            hermit: Take my hook. It gets you over holes, and it gets the machine's attention.
        Kill (wren, grinder, glass-mine)
            grinder: NEARLY. FINISHED.
            Then
            grinder: FINISHED.
        Take (wren, great-lens, glass-mine)

6. Talk (wren, hob, guardroom)
   hob: Halt. The queen is not receiving, and I am not to go and look for the page, however much I want to.
   ? Nib is safe, and was very brave.
       If: dry-socks
       Adds: has (wren, 25 gems)
       hob: Something in my eye. Here, that was for the search party. Take her supper in, and nobody will stop you.
   ? I have her bell.
       hob: So have six people this week. One had a cow on it. Try taking her supper in.

7. Take (wren, cake, kitchen)
   Objective: Fetch the queen's supper
   > Two plates have been sent up every night. Both have come down full.

8. Give (wren, isaude, silver-bell, throne-room)
   isaude: Put it anywhere. The queen is not eating. The queen is looking at the sea.
   ? I have something of yours.
       isaude: Everybody has. That is what being queen means.
   ? The boats are still out there.
       isaude: I know it. My son is in one of them.
   Then
   isaude: His cradle bell. I used to ring it from the wall to call him in to supper.

9. Tell-About (isaude, first-flame, ember-crater, wren)
   isaude: My grandmother barred the road to the crater. She said that the Gloam was not wicked, only cold. Guards! Open it.
   isaude: Keep the cake. Somebody ought to enjoy it.

# The choice that decides the ending.
10. Fight (wren, gloam, ember-crater)
    gloam: I was cold for a thousand years, and then I saw your little light.
    ? Forty people need it to get home.
        gloam: Then forty people know how I felt.
    ? You live in a volcano.
        gloam: It is a different kind of cold.
    Then
    gloam: Enough. Take it, and finish me. I will not go back to the dark.
    ? There is room by the lamp for you too.
        Adds: spared
        gloam: By the lamp. Every night? And people would know that I was there?
        Give (wren, gloam, cake, ember-crater)
            gloam: Nobody has ever brought me anything. What is it for?
    ? You would only take it again.
        gloam: Yes. I would.
        Die (gloam, ember-crater)
            > It takes one stroke. The Gloam lies down around one steady spark, and is not cold any more.

11. Take (wren, gloam, first-flame, ember-crater)
    Objective: Take the first flame
    Then
    > It hops into the lantern as if it had only stepped out for air.

12. Light (wren, beacon, first-flame, gull-point)
    > The great lens settles into its ring. You pour the oil, and open the lantern.
    Then
    > The beam swings out over the water. Far off, a bell answers. Then another.

13. Celebrate (wren, tam, gull-point)
    Objective: Welcome the boats home
    tam: Three nights we rowed in circles! Was that you with the lamp?
    ? It was Oda's lantern. I only carried it.
        tam: Then I shall only carry you. All the way to the inn.
    ? Your mother has your bell.
        tam: Oh no. Am I late for supper?
    tam: And is that mushroom soup? We could smell it from the reef. We nearly steered by it.
        If: soup

Chat: oda
    If: has (wren, silver-bell) or has (wren, great-lens)
    oda: You have mud on you from places that I have only read about. Go on, then. Finish it.
Chat: oda
    oda: Hold your swing back a moment and it goes all the way round. I learnt that on gulls.
Chat: nib
    If: dry-socks
    nib: There was a newt in my pocket. I have made him a page too.

The End
    If: spared
    > Every boat came home. The lighthouse has two keepers now, and the larger one sleeps curled round the lamp. No night has been dark since.
The End
    > Every boat came home. Oda hung the lantern by the door, where Wren could reach it. On cold nights, Wren still looks up at the crater.
