# Every part of format 1. Later releases must go on reading this file, so it does not change.
Title: The Salt Road
Format: 1

Hero (mab), NPC (gull), Place (quay), Thing (tide-key), Evil (brine)
Type (mab, sailor), Type (brine, serpent), Name (brine, "Old Brine")
At (mab, quay), Has (ferryman, tide-key)

> The tide has not turned for a week.

1. Talk (mab, ferryman, quay)   // a comment
   Objective: Ask about the tide
   ferryman: Something sits on it.
   ? Something?
       ferryman: Something long.
   ? I will move it.
   Then
   gull: Rather you than me.
2) Ferryman give mab tide-key in quay
3. Unlock (mab, grotto, tide-key)
- Mab slays Brine in the grotto.

The End
> The water came back by supper.
