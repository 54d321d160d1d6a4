(** Splitting, joining and weighing paths. *)

From GTF Require Export Lists.

#[export] Hint Constructors is_path : core.

Lemma keyword_cons v p : p <> [] -> keyword (v :: p) = keyword p.
Proof. now destruct p. Qed.

Section Edges.
  Context {E : list edge}.

  Lemma path_head {u z p} : is_path E u z p -> exists rest, p = u :: rest.
  Proof. destruct 1; eauto. Qed.

  Lemma path_nonempty {u z p} : is_path E u z p -> p <> [].
  Proof. now destruct 1. Qed.

  Lemma path_first {u z p} : is_path E u z p -> first p = u.
  Proof. now destruct 1. Qed.

  Lemma path_keyword {u z p} : is_path E u z p -> keyword p = z.
  Proof. induction 1; [easy|]. rewrite keyword_cons; eauto using path_nonempty. Qed.

  Lemma path_last {u z p} : is_path E u z p -> exists a, p = a ++ [z].
  Proof. induction 1 as [|u v z p _ _ [a ->]]; [now exists [] | now exists (u :: a)]. Qed.

  Lemma path_tail {u z x y p} :
    is_path E u z (x :: y :: p) -> u = x /\ In (x, y) E /\ is_path E y z (y :: p).
  Proof.
    inversion 1 as [|? v ? ? He Hp]; subst. pose proof (path_first Hp) as Hy. simpl in Hy.
    now subst.
  Qed.

  Lemma path_split {u z a x b} :
    is_path E u z (a ++ x :: b) -> is_path E u x (a ++ [x]) /\ is_path E x z (x :: b).
  Proof.
    revert u. induction a as [|y a IH]; simpl; intros u H.
    - pose proof (path_first H) as Hx. simpl in Hx. subst. auto.
    - inversion H as [|? v ? ? He Hp]; subst; [now destruct a|]. destruct (IH _ Hp). eauto.
  Qed.

  Lemma path_join {u x z a p} :
    is_path E u x (a ++ [x]) -> is_path E x z p -> is_path E u z (a ++ p).
  Proof.
    revert u. induction a as [|y a IH]; simpl; intros u H Hp.
    - pose proof (path_first H) as Hx. simpl in Hx. now subst.
    - inversion H; subst; [now destruct a|eauto].
  Qed.

  Lemma path_snoc {u v z p} : is_path E u v p -> In (v, z) E -> is_path E u z (p ++ [z]).
  Proof. induction 1; simpl; eauto. Qed.

  Lemma path_unsnoc {u z p} : is_path E u z p ->
    (p = [z] /\ u = z) \/ exists v a, p = a ++ [z] /\ is_path E u v a /\ In (v, z) E.
  Proof.
    induction 1 as [|u v z p He _ [[-> ->]|(w & a & -> & ? & ?)]]; [now left|right..].
    - exists u, [u]. auto.
    - exists w, (u :: a). eauto.
  Qed.

  Lemma edges_of_cons {v z p} u : is_path E v z p -> edges_of (u :: p) = (u, v) :: edges_of p.
  Proof. now destruct 1. Qed.

  Lemma path_edges {u z p} : is_path E u z p -> incl (edges_of p) E.
  Proof.
    induction 1 as [|u v z p He Hp IH]; [easy|]. rewrite (edges_of_cons _ Hp). now apply incl_cons.
  Qed.

  Lemma path_within {E' u z p} : is_path E u z p -> incl (edges_of p) E' -> is_path E' u z p.
  Proof.
    induction 1 as [|u v z p He Hp IH]; [easy|]. rewrite (edges_of_cons _ Hp).
    intros [? ?]%incl_cons_inv. eauto.
  Qed.

  Lemma path_mono {E' u z p} : is_path E u z p -> incl E E' -> is_path E' u z p.
  Proof. induction 1; eauto. Qed.

  Lemma path_goes_on {u z p x} :
    is_path E u z p -> In x p -> x = z \/ exists y, In (x, y) (edges_of p).
  Proof.
    induction 1 as [|u v z p He Hp IH]; [intros [|[]]; auto|]. rewrite (edges_of_cons _ Hp).
    intros [<-|[?|[y ?]]%IH]; eauto using in_eq, in_cons.
  Qed.
End Edges.

Lemma edge_ends_on_path x y p : In (x, y) (edges_of p) -> In x p /\ In y p.
Proof.
  induction p as [|u [|v p] IH]; try easy. intros [[= -> ->]|[? ?]%IH]; simpl in *; auto.
Qed.

Lemma edge_on_path a x y b : In (x, y) (edges_of (a ++ x :: y :: b)).
Proof. induction a as [|u [|v a] IH]; [now left|now right..]. Qed.

Section Weights.
  Variable G : graph.
  Open Scope N_scope.

  Lemma weight_cons {E v z p} u :
    is_path E v z p -> weight G (u :: p) = node_weight G u + edge_weight G u v + weight G p.
  Proof. now destruct 1. Qed.

  Lemma weight_split a x b :
    weight G (a ++ x :: b) + node_weight G x = weight G (a ++ [x]) + weight G (x :: b).
  Proof.
    induction a as [|u [|v a] IH]; cbn [app] in *.
    - cbn. lia.
    - cbn. lia.
    - cbn [weight] in *. lia.
  Qed.

  Lemma suffix_is_lighter a p : weight G p <= weight G (a ++ p).
  Proof.
    induction a as [|u a IH]; cbn [app weight]; [lia|]. destruct (a ++ p); cbn [weight] in *; lia.
  Qed.

  Lemma lighter_suffix {E x z p q} a :
    is_path E x z p -> is_path E x z q -> weight G p <= weight G q ->
    weight G (a ++ p) <= weight G (a ++ q).
  Proof.
    intros [p' ->]%path_head [q' ->]%path_head H.
    pose proof (weight_split a x p'). pose proof (weight_split a x q'). lia.
  Qed.

  Lemma cycles_can_be_cut {E u z p} :
    is_path E u z p -> exists q, is_path E u z q /\ NoDup q /\ weight G q <= weight G p.
  Proof.
    induction 1 as [z|u v z p He Hp (q & Hq & Hacyclic & Hw)].
    - exists [z]. repeat constructor; easy.
    - rewrite (weight_cons u Hp). destruct (on_spec u q) as [(a & b & ->)%in_split|Hnew].
      + exists (u :: b). pose proof (suffix_is_lighter a (u :: b)).
        repeat split; [apply (path_split Hq) | eauto using NoDup_suffix | lia].
      + exists (u :: q). rewrite (weight_cons u Hq). repeat split; [eauto | now constructor | lia].
  Qed.
End Weights.
