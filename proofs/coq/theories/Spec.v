(** Section 2 of the paper: graphs, paths, answers and height.

    Nothing here mentions the algorithm. *)

From Coq Require Export Arith Bool List NArith.
Export ListNotations.

(** Nodes and weights are natural numbers, in binary so that the model runs fast. *)
Notation node := N (only parsing).
Notation edge := (node * node)%type (only parsing).

(** From the first node to the last. As in the paper, a path may have cycles;
    [NoDup p] says that it has none. *)
Notation path := (list node) (only parsing).

(** Any weight may be zero, even that of a whole cycle. *)
Record graph := {
  nodes : list node;
  edges : list edge;
  node_weight : node -> N;
  edge_weight : node -> node -> N
}.

(** All that the theorems assume of a graph and a query. *)
Record well_formed (G : graph) (K : list node) : Prop := {
  edges_join_nodes : forall u v, In (u, v) (edges G) -> In u (nodes G) /\ In v (nodes G);
  keywords_are_nodes : incl K (nodes G);
  keywords_are_distinct : NoDup K;
  two_keywords : 2 <= length K;
  keywords_are_sinks : forall k v, In k K -> ~ In (k, v) (edges G)
}.

(** [is_path E u z p]: [p] leads from [u] to [z] along edges of [E]. *)
Inductive is_path (E : list edge) : node -> node -> path -> Prop :=
| path_one z : is_path E z z [z]
| path_cons u v z p : In (u, v) E -> is_path E v z p -> is_path E u z (u :: p).

(** The order and the repetitions in [tree_edges] mean nothing: see [same_tree]. *)
Record tree := { root : node; tree_edges : list edge }.

Definition same_tree (t t' : tree) : Prop :=
  root t = root t' /\ incl (tree_edges t) (tree_edges t') /\ incl (tree_edges t') (tree_edges t).

Definition listed (t : tree) (l : list tree) : Prop := exists t', In t' l /\ same_tree t t'.

Definition has_node (t : tree) (u : node) : Prop :=
  u = root t \/ exists v, In (u, v) (tree_edges t) \/ In (v, u) (tree_edges t).

Definition is_leaf (t : tree) (u : node) : Prop :=
  has_node t u /\ forall v, ~ In (u, v) (tree_edges t).

Definition is_rooted_tree (t : tree) : Prop :=
  forall u, has_node t u -> exists! p, is_path (tree_edges t) (root t) u p.

Definition root_has_two_children (t : tree) : Prop :=
  exists c c', c <> c' /\ In (root t, c) (tree_edges t) /\ In (root t, c') (tree_edges t).

Section Query.
  Variables (G : graph) (K : list node).

  (** Every node and every edge counts. *)
  Fixpoint weight (p : path) : N :=
    match p with
    | [] => 0
    | [z] => node_weight G z
    | u :: (v :: _) as rest => node_weight G u + edge_weight G u v + weight rest
    end.

  Definition is_minimal (u z : node) (p : path) : Prop :=
    is_path (edges G) u z p /\ forall q, is_path (edges G) u z q -> (weight p <= weight q)%N.

  Definition reaches (u z : node) : Prop := exists p, is_path (edges G) u z p.

  Definition is_K_subtree (t : tree) : Prop :=
    incl (tree_edges t) (edges G) /\ is_rooted_tree t /\ forall u, is_leaf t u <-> In u K.

  (** An answer is non-redundant: no proper subtree of it is a K-subtree. *)
  Definition is_answer (t : tree) : Prop :=
    is_K_subtree t /\
    forall t', is_K_subtree t' -> incl (tree_edges t') (tree_edges t) -> same_tree t' t.

  Definition is_branch (t : tree) (p : path) : Prop :=
    exists leaf, is_leaf t leaf /\ is_path (tree_edges t) (root t) leaf p.

  Definition has_height (t : tree) (h : N) : Prop :=
    (exists p, is_branch t p /\ weight p = h) /\ forall p, is_branch t p -> (weight p <= h)%N.

  Definition no_higher (t t' : tree) : Prop :=
    forall h h', has_height t h -> has_height t' h' -> (h <= h')%N.

  Definition is_K_root (r : node) : Prop := exists t, is_K_subtree t /\ root t = r.

  (** Section 4.1: the greatest weight of a minimal path from [r] to a keyword. *)
  Definition has_best_height (r : node) (b : N) : Prop :=
    (exists k p, In k K /\ is_minimal r k p /\ weight p = b) /\
    forall k, In k K -> exists p, is_minimal r k p /\ (weight p <= b)%N.

  (** What Theorem 9 promises of an output that may stop early.
      [ForallOrdPairs R l] says that [R] relates each element of [l] to each later one. *)
  Record lists_lowest_answers (l : list tree) : Prop := {
    only_answers : forall t, In t l -> is_answer t;
    none_twice : ForallOrdPairs (fun t t' => ~ same_tree t t') l;
    by_height : ForallOrdPairs no_higher l;
    none_skipped : forall t h t' h',
      is_answer t -> has_height t h -> In t' l -> has_height t' h' -> (h < h')%N -> listed t l
  }.

  Definition lists_every_answer (l : list tree) : Prop := forall t, is_answer t -> listed t l.
End Query.
