(** The variables of Figure 6, their assignments, and operations on lists of nodes. *)

From GTF Require Export Spec.

Infix "==" := N.eqb (at level 70, no associativity).

Inductive mark := Active | Visited | InAnswer.

(** [paths s v k] is the paper's [v.paths[k]], and so on. The queue is a bag:
    its order means nothing. *)
Record state := State {
  queue : list path;
  is_root : node -> bool;
  paths : node -> node -> list path;
  frozen : node -> node -> list path;
  marks : node -> node -> mark;
  output : list tree
}.

(** [&&] would evaluate both of its sides, which slows the replay of traces. *)
Definition update {A} (table : node -> node -> A) (v k : node) (x : A) : node -> node -> A :=
  fun v' k' => if (if v' == v then k' == k else false) then x else table v' k'.

Definition set_queue Q s := State Q (is_root s) (paths s) (frozen s) (marks s) (output s).
Definition set_is_root R s := State (queue s) R (paths s) (frozen s) (marks s) (output s).
Definition set_paths P s := State (queue s) (is_root s) P (frozen s) (marks s) (output s).
Definition set_frozen F s := State (queue s) (is_root s) (paths s) F (marks s) (output s).
Definition set_marks M s := State (queue s) (is_root s) (paths s) (frozen s) M (output s).
Definition set_output O s := State (queue s) (is_root s) (paths s) (frozen s) (marks s) O.

Definition is_active m := match m with Active => true | _ => false end.
Definition is_visited m := match m with Visited => true | _ => false end.
Definition is_in_answer m := match m with InAnswer => true | _ => false end.

(** No run meets an empty path, so the default is never used. *)
Definition first (p : path) : node := hd 0%N p.
Definition keyword (p : path) : node := last p 0%N.

Definition on (v : node) (p : list node) : bool := existsb (N.eqb v) p.

Fixpoint acyclic (p : path) : bool :=
  match p with [] => true | v :: rest => negb (on v rest) && acyclic rest end.

(** The prefix of [p] that ends at the first occurrence of [v]. *)
Fixpoint up_to (v : node) (p : path) : path :=
  match p with [] => [] | u :: rest => if u == v then [u] else u :: up_to v rest end.

Fixpoint edges_of (p : path) : list edge :=
  match p with u :: (v :: _) as rest => (u, v) :: edges_of rest | _ => [] end.

Definition path_eq_dec : forall p q : path, {p = q} + {p <> q} := list_eq_dec N.eq_dec.

Fixpoint remove_one (p : path) (Q : list path) : list path :=
  match Q with [] => [] | q :: rest => if path_eq_dec q p then rest else q :: remove_one p rest end.

Definition nonempty {A} (l : list A) : bool := match l with [] => false | _ => true end.

Definition for_each {A} (l : list A) (body : A -> state -> state) (s : state) : state :=
  fold_left (fun s x => body x s) l s.

(** Every way to take one element from each list. *)
Fixpoint choices {A} (lists : list (list A)) : list (list A) :=
  match lists with
  | [] => [[]]
  | l :: rest => let tails := choices rest in flat_map (fun x => map (cons x) tails) l
  end.
