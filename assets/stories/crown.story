Title: The Borrowed Crown

# Each numbered line is something that happens. Change one, and the world follows.
1. Talk (knight, mayor, village)
   mayor: A troll is wearing the town crown. I would like it back, washed.
   ? At once.
       mayor: Good. It is the pointed one.
   ? How large a troll?
       mayor: It wears the crown as a ring.
2. Tell-About (mayor, crown, cave, knight)

# A line can be plain English too.
3. Knight takes the sword in the forest
4. Knight kills the troll in the cave
   troll: Finders keepers!
5. Knight takes the crown in the cave
6. Knight gives the crown to the mayor in the village
   mayor: I did say washed.
