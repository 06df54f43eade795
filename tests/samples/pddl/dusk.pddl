(define (problem dusk)
  (:domain HARBOUR)
  (:objects Isla Ferryman - person
            hut quay jetty - place
            handbell flint - tool
            beacon - lamp)
  (:INIT (player isla) (stands isla hut) (stands ferryman quay) (asleep ferryman)
         (lies handbell hut) (lies flint jetty) (lies beacon jetty)
         (lane hut quay) (lane quay hut) (lane quay jetty) (lane jetty quay))
  (:goal (forall (?lamp - lamp) (lit ?lamp))))
