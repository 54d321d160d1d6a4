(** Boolean tests of the hypotheses, for running the model. *)

From Coq Require Import FMapPositive.
From GTF Require Export Trees.

Definition edge_eqb (e e' : edge) : bool := (fst e == fst e') && (snd e == snd e').

(** [find] stops at the first edge that is missing, where [forallb] would go on. *)
Definition has_edges (E E' : list edge) : bool :=
  if find (fun e => negb (existsb (edge_eqb e) E')) E then false else true.

Definition same_treeb (t t' : tree) : bool :=
  if root t == root t'
  then has_edges (tree_edges t) (tree_edges t') && has_edges (tree_edges t') (tree_edges t)
  else false.

Lemma has_edge_iff e E : existsb (edge_eqb e) E = true <-> In e E.
Proof.
  unfold edge_eqb. rewrite existsb_exists. split.
  - destruct e. intros ([u v] & ? & [Hu%N.eqb_eq Hv%N.eqb_eq]%andb_prop). simpl in *. now subst.
  - exists e. now rewrite !N.eqb_refl.
Qed.

Lemma has_edges_iff E E' : has_edges E E' = true <-> incl E E'.
Proof.
  unfold has_edges. destruct find eqn:Hfind; split; try easy.
  - apply find_some in Hfind as [He Hmissing]. intros Hincl.
    apply Hincl, has_edge_iff in He. now rewrite He in Hmissing.
  - now intros _ e ?%(find_none _ _ Hfind)%negb_false_iff%has_edge_iff.
Qed.

Lemma same_treeb_iff t t' : same_treeb t t' = true <-> same_tree t t'.
Proof.
  unfold same_treeb, same_tree. rewrite <- !has_edges_iff, <- N.eqb_eq.
  destruct (root t == root t'), (has_edges (tree_edges t) (tree_edges t')); intuition easy.
Qed.

Definition well_formedb (G : graph) (K : list node) : bool :=
  forallb (fun '(u, v) => on u (nodes G) && on v (nodes G) && negb (on u K)) (edges G) &&
  forallb (fun k => on k (nodes G)) K && acyclic K && (2 <=? length K).

Lemma well_formedb_sound G K : well_formedb G K = true -> well_formed G K.
Proof.
  unfold well_formedb. rewrite !andb_true_iff, !forallb_forall, acyclic_iff, Nat.leb_le.
  intros [[[Hedges Hnodes] ?] ?]. split; try easy.
  - now intros u v [[?%on_iff ?%on_iff]%andb_prop _]%Hedges%andb_prop.
  - now intros k ?%Hnodes%on_iff.
  - intros k v Hk%on_iff [_ Hsink]%Hedges%andb_prop. now rewrite Hk in Hsink.
Qed.

Definition lightestb (G : graph) (p : path) (s : state) : bool :=
  let w := weight G p in
  if in_dec path_eq_dec p (queue s) then forallb (fun q => w <=? weight G q)%N (queue s) else false.

Lemma lightestb_iff G p s : lightestb G p s = true <-> is_lightest G p s.
Proof.
  unfold lightestb, is_lightest. destruct in_dec; [|easy]. rewrite forallb_forall.
  setoid_rewrite N.leb_le. tauto.
Qed.

(** A search tree, since the checker weighs the whole queue in every iteration. *)
Definition lookup {A} (default : A) (entries : list (node * A)) : node -> A :=
  let add '(v, x) := PositiveMap.add (N.succ_pos v) x in
  let tree := fold_right add (PositiveMap.empty A) entries in
  fun v => match PositiveMap.find (N.succ_pos v) tree with Some x => x | None => default end.

(** A graph from its weighted nodes and weighted edges. *)
Definition graph_of (vertices : list (node * N)) (arcs : list (node * node * N)) : graph :=
  let out_of u := map (fun '(_, v, w) => (v, w)) (filter (fun '(u', _, _) => u' == u) arcs) in {|
    nodes := map fst vertices;
    edges := map fst arcs;
    node_weight := lookup 0%N vertices;
    edge_weight := lookup (fun _ => 0%N) (map (fun '(u, _) => (u, lookup 0%N (out_of u))) vertices)
  |}.
