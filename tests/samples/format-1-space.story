Title: Every Line of a Space
Format: 1

Hero (ann)
Path (hall, cellar), Path (hall, garden), Locked (ann, hall, garden)
Start: at (ann, hall), at (troll, cellar), hungry (troll)
Goal: at (ann, garden), not hungry (troll) or dead (troll)
Length: 8
Arc: 0, 1, 0.2
Weights: 0.1, 0.05, 0.05, 0.1, 0.1, 0.6
Variety: 0.1
Aggregation: minimum
Dead ends: withheld

1. Take (ann, key, cellar)
   Needs: not hungry (troll) or dead (troll)
   Intensity: 0.4
2. Feed (ann, troll, pie)
   Deletes: hungry (troll)
   Thought: kindness
   Complements: force
3. Kill (ann, troll)
   Thought: force
   Repeat: no
4. Unlock (ann, garden, key)
   Adds: proud (ann)
