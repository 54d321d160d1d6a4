(** Figures 6 and 7 of the paper. A bare number is a line of Figure 6. *)

From GTF Require Export State.

Definition insert (ps : list path) (s : state) := set_queue (ps ++ queue s) s.
Definition set_mark v k m s := set_marks (update (marks s) v k m) s.

(** Figure 7, freeze, line 2. Its test is in [iteration]. *)
Definition freeze (p : path) (s : state) : state :=
  let v := first p in let k := keyword p in
  set_frozen (update (frozen s) v k (p :: frozen s v k)) s.

(** Figure 7, unfreeze, lines 4-7. As there, the frozen list is never emptied. *)
Definition unfreeze_at (k v : node) (s : state) : state :=
  if is_in_answer (marks s v k) then s else insert (frozen s v k) (set_mark v k InAnswer s).

Definition unfreeze (p : path) : state -> state := for_each p (unfreeze_at (keyword p)).

(** Figure 7, produceAnswers, lines 5 and 6. Paths from one node combine to a tree
    when no edge enters that node and no node has two parents. *)
Definition combine_paths (v : node) (group : list path) : tree :=
  {| root := v; tree_edges := flat_map edges_of group |}.

Definition yields_tree (t : tree) : bool :=
  forallb (fun '(u, v) =>
    negb (v == root t) && forallb (fun '(u', v') => negb (v' == v) || (u' == u)) (tree_edges t))
  (tree_edges t).

Definition root_branches (t : tree) : bool :=
  let children := map snd (filter (fun e => fst e == root t) (tree_edges t)) in
  existsb (fun c => existsb (fun c' => negb (c == c')) children) children.

(** 36 *)
Definition essential (s : state) (v' : node) (p : path) : bool :=
  on v' p && existsb (fun u => is_visited (marks s u (keyword p))) (up_to v' p).

Definition new_or_essential (s : state) (v' : node) (p : path) : bool :=
  negb (on v' p) || essential s v' p.

Section Algorithm.
  (** The test of line 36 is a parameter only so that Appendix A can weaken it. *)
  Variable line_36 : state -> node -> path -> bool.
  Variables (G : graph) (K : list node).

  (** Figure 7, produceAnswers. Its line 1 changes a copy of [P]. *)
  Definition answers_through (p : path) (P : node -> list path) : list tree :=
    let groups := choices (map (fun k => if k == keyword p then [p] else P k) K) in
    filter (fun t => yields_tree t && root_branches t) (map (combine_paths (first p)) groups).

  Definition produce_answers (p : path) (s : state) : state :=
    set_output (output s ++ answers_through p (paths s (first p))) s.

  (** 1-9 *)
  Definition initial : state := {|
    queue := map (fun k => [k]) K;
    is_root := fun _ => false;
    paths := fun _ _ => [];
    frozen := fun _ _ => [];
    marks := fun _ _ => Active;
    output := []
  |}.

  (** 15-16 *)
  Definition visit (p : path) (s : state) : state :=
    let v := first p in let k := keyword p in
    if is_active (marks s v k) then set_mark v k Visited s else s.

  (** 21 and 26 *)
  Definition add_path (p : path) (s : state) : state :=
    let v := first p in let k := keyword p in
    set_paths (update (paths s) v k (p :: paths s v k)) s.

  (** 28-32. Line 32 comes after the loop, since [unfreeze] does not read [paths]. *)
  Definition discover_root (v : node) (s : state) : state :=
    let s := set_is_root (fun u => (u == v) || is_root s u) s in
    let s := for_each (flat_map (paths s v) K) unfreeze s in
    set_paths (fun u k => if u == v then filter acyclic (paths s u k) else paths s u k) s.

  Definition parents (v : node) : list node :=
    nodup N.eq_dec (map fst (filter (fun e => snd e == v) (edges G))).

  (** 35-37 *)
  Definition extensions (p : path) (s : state) : list path :=
    map (fun v' => v' :: p) (filter (fun v' => line_36 s v' p) (parents (first p))).

  Definition relax (p : path) (s : state) : state := insert (extensions p s) s.

  (** 14-37 *)
  Definition process (p : path) (s : state) : state :=
    let v := first p in                                       (* 14 *)
    let s := visit p s in                                     (* 15-16 *)
    if is_root s v then                                       (* 18 *)
      let s := unfreeze p s in                                (* 19 *)
      if acyclic p                                            (* 20 *)
      then relax p (produce_answers p (add_path p s))         (* 21-22, 34 *)
      else s                                                  (* 24 *)
    else
      let s := add_path p s in                                (* 26 *)
      if forallb (fun k => nonempty (paths s v k)) K          (* 27 *)
      then relax p (produce_answers p (discover_root v s))    (* 28-33, 34 *)
      else relax p s.                                         (* 34 *)

  (** 11-37 *)
  Definition iteration (p : path) (s : state) : state :=
    let s := set_queue (remove_one p (queue s)) s in          (* 11 *)
    if is_visited (marks s (first p) (keyword p))             (* 12 *)
    then freeze p s                                           (* 13 *)
    else process p s.

  (** Line 11 may remove any lightest path, so the theorems cover every tie order. *)
  Definition is_lightest (p : path) (s : state) : Prop :=
    In p (queue s) /\ forall q, In q (queue s) -> (weight G p <= weight G q)%N.

  (** [steps s exposed s']: iterations that expose these paths, in order, lead from [s] to [s']. *)
  Inductive steps (s : state) : list path -> state -> Prop :=
  | no_step : steps s [] s
  | one_more_step exposed s' p :
      steps s exposed s' -> is_lightest p s' -> steps s (exposed ++ [p]) (iteration p s').
End Algorithm.

(** GTF itself. A run may stop anywhere; it is complete when [queue s = []] (line 10). *)
Notation next := (iteration new_or_essential).
Notation continues := (steps new_or_essential).

Definition run (G : graph) (K : list node) : list path -> state -> Prop :=
  continues G K (initial K).
