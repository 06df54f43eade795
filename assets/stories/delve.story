Title: The Delve

Hero (delver), Type (delver, ranger)
Type (gatehouse, room), Type (sanctum, chapel)

1. Talk (delver, elder, gatehouse)
   elder: The great chest at the far end opens only for one who has thinned out its guardians.
   elder: Beyond that lies the sanctum, and the crown. Mind your step.
2. Take (delver, crown, sanctum)
