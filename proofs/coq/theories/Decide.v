(** Boolean tests of the hypotheses, for running the model. *)

From GTF Require Export Trees.

Definition edge_eqb (e e' : edge) : bool := (fst e =? fst e') && (snd e =? snd e').

Definition has_edges (E E' : list edge) : bool := forallb (fun e => existsb (edge_eqb e) E') E.

Definition same_treeb (t t' : tree) : bool :=
  if root t =? root t'
  then has_edges (tree_edges t) (tree_edges t') && has_edges (tree_edges t') (tree_edges t)
  else false.

Lemma has_edges_iff E E' : has_edges E E' = true <-> incl E E'.
Proof.
  unfold has_edges, edge_eqb. rewrite forallb_forall. setoid_rewrite existsb_exists. split.
  - intros H [u v] ([u' v'] & ? & [Hu%Nat.eqb_eq Hv%Nat.eqb_eq]%andb_prop)%H. simpl in *. now subst.
  - intros H e ?%H. exists e. now rewrite !Nat.eqb_refl.
Qed.

Lemma same_treeb_iff t t' : same_treeb t t' = true <-> same_tree t t'.
Proof.
  unfold same_treeb, same_tree. rewrite <- !has_edges_iff, <- Nat.eqb_eq.
  destruct (root t =? root t'), (has_edges (tree_edges t) (tree_edges t')); intuition easy.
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

(** A graph from the weight of each node, numbered from 0, and a list of weighted edges. *)
Definition graph_of (node_weights : list N) (arcs : list (node * node * N)) : graph :=
  let ids := seq 0 (length node_weights) in
  let out_arcs := map (fun u => filter (fun arc => fst (fst arc) =? u) arcs) ids in {|
    nodes := ids;
    edges := map fst arcs;
    node_weight := fun v => nth v node_weights 0%N;
    edge_weight := fun u v =>
      match find (fun arc => snd (fst arc) =? v) (nth u out_arcs []) with
      | Some (_, w) => w
      | None => 0%N
      end
  |}.
