; A ferryman's daughter must light the harbour lamp. It uses each part of PDDL that the reader takes.
(define (domain Harbour)
  (:requirements :adl :intentionality)
  (:types person place thing - object
          lamp tool - thing)
  (:predicates (stands ?who - person ?where - place)
               (lies ?what - thing ?where - place)
               (holds ?who - person ?what - thing))

  (:action Stroll
    :parameters (?who - person ?to ?from - place)
    :precondition (and (stands ?who ?from) (lane ?from ?to) (not (= ?from ?to)) (not (asleep ?who)))
    :effect (and (not (stands ?who ?from)) (stands ?who ?to))
    :agents (?who))

  (:action take
    :parameters (?who - person ?what - tool ?where - place)
    :precondition (and (stands ?who ?where) (lies ?what ?where) (not (asleep ?who)))
    :effect (and (not (lies ?what ?where)) (holds ?who ?what)))

  ; The bell wakes everyone who is on the quay.
  (:action ring
    :parameters (?who - person)
    :precondition (AND (stands ?who quay) (holds ?who handbell))
    :effect (forall (?other - person) (when (stands ?other quay) (not (asleep ?other)))))

  (:action light
    :parameters (?who - person ?lamp - lamp ?where - place)
    :precondition (and (stands ?who ?where) (lies ?lamp ?where)
                       (or (holds ?who flint) (holds ?who ember))
                       (exists (?helper - person) (and (stands ?helper ?where) (not (= ?helper ?who)))))
    :effect (and (lit ?lamp) (intends ?who (asleep ?who)))))
