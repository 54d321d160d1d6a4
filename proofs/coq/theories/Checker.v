(** An executable checker of traces. CheckerSound.v proves that it accepts only runs.

    It replays the exposures of a trace on the model, and compares everything else that
    each iteration reports with the change in the model's state. *)

From GTF Require Export Decide Answers.

(** The events of one iteration, sorted by kind. Their order means nothing. *)
Record report := Report {
  exposes : path;                       (* line 11 *)
  weighs : N;
  freezes : list path;                  (* line 12 *)
  drops : list path;                    (* line 24 *)
  constructs : list path;               (* line 37 *)
  unfreezes : list path;                (* unfreeze, line 7 *)
  visits : list (node * node);          (* line 16: a node and a keyword *)
  puts_in_answer : list (node * node);  (* unfreeze, line 5 *)
  finds_roots : list node;              (* line 28 *)
  outputs : list tree;                  (* produceAnswers, line 7 *)
  heights : list N;                     (* of [outputs], in their order *)
  weights : list N
}.

(** A trace that is not [finished] may stop in the middle of its last iteration. *)
Record trace := Trace { seeds : list path; reports : list report; finished : bool }.

Definition answers_in (rs : list report) : list tree := flat_map outputs rs.

Inductive fault :=
| BadInput | WrongSeeds | NotLightest | WrongWeight | WrongFreeze | WrongDiscard
| WrongConstructed | WrongUnfrozen | WrongMarks | WrongRoots | WrongAnswers | WrongHeight
| WrongAnswerWeight | QueueNotEmpty.

(** Iterations count from 1. *)
Inductive verdict := Accepted | Rejected (iteration : nat) (why : fault).

Section Sets.
  Context {A : Type} (eqb : A -> A -> bool).

  Definition among (l : list A) (x : A) : bool := if find (eqb x) l then true else false.

  Fixpoint no_repeats (l : list A) : bool :=
    match l with [] => true | x :: rest => negb (among rest x) && no_repeats rest end.

  (** [reported] is part of [expected], and all of it if the iteration is [whole]. *)
  Definition agree (whole : bool) (reported expected : list A) : bool :=
    no_repeats reported && forallb (among expected) reported &&
    (negb whole || forallb (among reported) expected).
End Sets.

Definition path_eqb (p q : path) : bool := if path_eq_dec p q then true else false.

Section Checker.
  Variables (G : graph) (K : list node).

  Definition new_output (s s' : state) : list tree := skipn (length (output s)) (output s').

  (** For a tree that lists each edge once. *)
  Definition tree_weight (t : tree) : N :=
    fold_right (fun '(u, v) sum => edge_weight G u v + node_weight G v + sum)%N
      (node_weight G (root t)) (tree_edges t).

  (** Each comparison for an iteration that leads from [s] to [s']. A new answer is as high
      as the [heaviest] path exposed so far, which need not be this iteration's. *)
  Definition comparisons whole (heaviest : N) (r : report) (s s' : state) : list (bool * fault) :=
    let p := exposes r in
    let froze := length (frozen_with s p) <? length (frozen_with s' p) in
    let dropped := negb froze && discards p s in
    (* The model inserts at the front of the queue. *)
    let inserted := firstn (1 + length (queue s') - length (queue s)) (queue s') in
    let '(extended, returned) := partition (fun q => path_eqb (tl q) p) inserted in
    (* By [processed_marks] and [processed_root], the model changes nothing elsewhere. *)
    let touched :=
      (first p, keyword p) :: flat_map (fun q => list_prod q [keyword q]) (thawed K p s) in
    let marked test :=
      filter (fun '(v, k) => negb (test (marks s v k)) && test (marks s' v k)) touched in
    let roots := filter (fun v => negb (is_root s v) && is_root s' v) [first p] in
    [ (lightestb G p s, NotLightest);
      (N.eqb (weighs r) (weight G p), WrongWeight);
      (agree path_eqb whole (freezes r) (if froze then [p] else []), WrongFreeze);
      (agree edge_eqb whole (visits r) (marked (fun m => negb (is_active m))), WrongMarks);
      (agree N.eqb whole (finds_roots r) roots, WrongRoots);
      (agree edge_eqb whole (puts_in_answer r) (marked is_in_answer), WrongMarks);
      (agree path_eqb whole (unfreezes r) returned, WrongUnfrozen);
      (agree path_eqb whole (drops r) (if dropped then [p] else []), WrongDiscard);
      (agree same_treeb whole (outputs r) (new_output s s'), WrongAnswers);
      (forallb (N.eqb heaviest) (heights r), WrongHeight);
      (forallb (fun '(t, w) => N.eqb (tree_weight t) w) (combine (outputs r) (weights r)),
       WrongAnswerWeight);
      (agree path_eqb whole (constructs r) extended, WrongConstructed) ].

  Fixpoint replay (to_the_end : bool) (i : nat) (heaviest : N) (rs : list report) (s : state) :
    verdict :=
    match rs with
    | [] => if to_the_end && nonempty (queue s) then Rejected i QueueNotEmpty else Accepted
    | r :: rest =>
        let s' := next G K (exposes r) s in
        let heaviest := N.max heaviest (weighs r) in
        let whole := to_the_end || nonempty rest in
        match find (fun c => negb (fst c)) (comparisons whole heaviest r s s') with
        | Some (_, why) => Rejected i why
        | None => replay to_the_end (S i) heaviest rest s'
        end
    end.

  Definition check (tr : trace) : verdict :=
    let began := finished tr || nonempty (reports tr) in
    if negb (well_formedb G K) then Rejected 0 BadInput
    else if negb (agree path_eqb began (seeds tr) (queue (initial K))) then Rejected 0 WrongSeeds
    else replay (finished tr) 1 0 (reports tr) (initial K).
End Checker.
