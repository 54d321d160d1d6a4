(** The theory of answers: the observations of Section 2, and answers as groups of paths. *)

From GTF Require Export Paths Model.

Notation tree_path t := (is_path (tree_edges t) (root t)).

Lemma same_tree_sym t t' : same_tree t t' -> same_tree t' t.
Proof. intros (? & ? & ?). now repeat split. Qed.

Lemma same_tree_trans t t' t'' : same_tree t t' -> same_tree t' t'' -> same_tree t t''.
Proof. intros (? & ? & ?) (? & ? & ?). repeat split; [congruence|eauto using incl_tran..]. Qed.

Lemma same_tree_path t t' z p : same_tree t t' -> tree_path t z p -> tree_path t' z p.
Proof. intros (<- & ? & _) ?. eauto using path_mono. Qed.

Lemma same_tree_node t t' u : same_tree t t' -> has_node t u -> has_node t' u.
Proof. intros (Hr & ? & _) [->|[v [?|?]]]; [now left|right; eauto..]. Qed.

Lemma same_tree_leaf t t' u : same_tree t t' -> is_leaf t u -> is_leaf t' u.
Proof.
  intros Hsame [Hu Hsink]. split; [eauto using same_tree_node|].
  intros v H. now apply (Hsink v), Hsame.
Qed.

Lemma same_tree_height G t t' h : same_tree t t' -> has_height G t h -> has_height G t' h.
Proof.
  assert (Hbranch : forall t t' p, same_tree t t' -> is_branch t p -> is_branch t' p).
  { intros ? ? p ? (k & ? & ?). exists k. eauto using same_tree_leaf, same_tree_path. }
  intros Hsame [(p & ? & ?) Hall]. split; eauto using same_tree_sym.
Qed.

Lemma root_branches_iff t : root_branches t = true <-> root_has_two_children t.
Proof.
  unfold root_branches. set (children := map snd _).
  assert (Hchild : forall c, In c children <-> In (root t, c) (tree_edges t)).
  { intros c. unfold children. rewrite in_map_iff. split.
    - intros ([u v] & <- & [? Hu%N.eqb_eq]%filter_In). simpl in *. now subst.
    - exists (root t, c). rewrite filter_In. simpl. auto using N.eqb_refl. }
  rewrite existsb_exists. split.
  - intros (c & ?%Hchild & (c' & ?%Hchild & ?%negb_true_iff%N.eqb_neq)%existsb_exists).
    now exists c, c'.
  - intros (c & c' & ?%N.eqb_neq%negb_true_iff & ?%Hchild & ?%Hchild).
    exists c. rewrite existsb_exists. eauto.
Qed.

(** ** Trees and unique parents *)

Definition unique_parents (t : tree) : Prop :=
  forall u v, In (u, v) (tree_edges t) -> v <> root t /\ forall u', In (u', v) (tree_edges t) ->
  u' = u.

Lemma yields_tree_iff t : yields_tree t = true <-> unique_parents t.
Proof.
  unfold yields_tree. rewrite forallb_forall. split.
  - intros H u v [Hroot%negb_true_iff%N.eqb_neq Hall]%H%andb_prop. split; [easy|].
    rewrite forallb_forall in Hall. intros u' Hu%Hall. rewrite N.eqb_refl in Hu.
    now apply N.eqb_eq.
  - intros H [u v] [->%N.eqb_neq Hall]%H. apply forallb_forall. intros [u' v'] Hu.
    destruct (N.eqb_spec v' v) as [->|]; [|easy]. now apply N.eqb_eq, Hall.
Qed.

Lemma unique_parents_mono t t' :
  root t = root t' -> incl (tree_edges t) (tree_edges t') -> unique_parents t' -> unique_parents t.
Proof. intros Hr Hincl H u v [? ?]%Hincl%H. rewrite Hr. auto. Qed.

Lemma unique_paths t :
  unique_parents t -> forall p q z, tree_path t z p -> tree_path t z q -> p = q.
Proof.
  intros Hunique p. induction p as [|x p IH] using rev_ind; intros q z Hp Hq; [easy|].
  destruct (path_unsnoc Hp) as [[-> Hr]|(v & a & [<- ->]%app_inj_tail & Ha & Hv)],
           (path_unsnoc Hq) as [[-> Hr']|(v' & a' & -> & Ha' & Hv')].
  - easy.
  - now destruct (Hunique _ _ Hv') as [[] _].
  - now destruct (Hunique _ _ Hv) as [[] _].
  - destruct (Hunique _ _ Hv) as [_ Hparent]. rewrite (Hparent _ Hv') in Ha'. f_equal. eauto.
Qed.

Lemma path_ends_at_node t z p : tree_path t z p -> has_node t z.
Proof. intros [[_ <-]|(v & _ & _ & _ & ?)]%path_unsnoc; [now left|right; eauto]. Qed.

Section Tree.
  Variable t : tree.
  Hypothesis Htree : is_rooted_tree t.

  Lemma tree_path_unique z p q : tree_path t z p -> tree_path t z q -> p = q.
  Proof.
    intros Hp Hq. destruct (Htree z (path_ends_at_node _ _ _ Hp)) as (x & _ & Hx).
    now rewrite <- (Hx p), <- (Hx q).
  Qed.

  Lemma path_to_parent u v : In (u, v) (tree_edges t) -> exists p, tree_path t u p.
  Proof. intros H. destruct (Htree u) as (p & ? & _); [right|]; eauto. Qed.

  Lemma tree_has_unique_parents : unique_parents t.
  Proof.
    intros u v He. destruct (path_to_parent _ _ He) as [p Hp]. pose proof (path_snoc Hp He) as Hv.
    split.
    - intros ->. apply (path_nonempty Hp), (app_inv_tail [root t]).
      eapply tree_path_unique; simpl; eauto.
    - intros u' He'. destruct (path_to_parent _ _ He') as [p' Hp'].
      pose proof (tree_path_unique _ _ _ Hv (path_snoc Hp' He')) as ->%app_inv_tail.
      now rewrite <- (path_keyword Hp), <- (path_keyword Hp').
  Qed.

  Lemma tree_path_acyclic z p : tree_path t z p -> NoDup p.
  Proof.
    intros Hp. enough (H : forall b a, p = a ++ b -> NoDup b) by now apply (H p []).
    induction b as [|x b IH]; intros a ->; constructor.
    - intros (b1 & b2 & ->)%in_split. destruct (path_split Hp) as [H1 _].
      rewrite app_comm_cons, app_assoc in Hp. destruct (path_split Hp) as [H2 _].
      pose proof (tree_path_unique _ _ _ H1 H2) as H%(f_equal (@length _)).
      rewrite !app_length in H. simpl in H. lia.
    - apply (IH (a ++ [x])). now rewrite <- app_assoc.
  Qed.

  Lemma tree_path_length z p : tree_path t z p -> length p <= S (length (tree_edges t)).
  Proof.
    intros Hp. rewrite <- (map_length snd).
    apply (NoDup_incl_length (l' := root t :: _)); [eauto using tree_path_acyclic|].
    intros x (a & b & ->)%in_split. destruct (path_split Hp) as [Hx _].
    destruct (path_unsnoc Hx) as [[_ ?]|(v & _ & _ & _ & He)]; [now left|right].
    apply (in_map snd _ _ He).
  Qed.

  Lemma path_extends_to_leaf z p :
    tree_path t z p -> exists b leaf, is_leaf t leaf /\ tree_path t leaf (p ++ b).
  Proof.
    remember (S (length (tree_edges t)) - length p) as room eqn:Hroom. revert z p Hroom.
    induction room as [room IH] using lt_wf_ind. intros z p -> Hp.
    destruct (on_spec z (map fst (tree_edges t))) as [([u c] & Hu & He)%in_map_iff|Hsink].
    - simpl in Hu. subst u. pose proof (path_snoc Hp He) as Hc.
      pose proof (tree_path_length _ _ Hc) as Hlength.
      edestruct IH as (b & leaf & ? & Hb); [|reflexivity|exact Hc|].
      + rewrite app_length in *. cbn [length] in *. lia.
      + rewrite <- app_assoc in Hb. eauto.
    - exists [], z. rewrite app_nil_r. repeat split; eauto using path_ends_at_node.
      intros v H. apply Hsink, (in_map fst _ _ H).
  Qed.
End Tree.

Section Query.
  Context {G : graph} {K : list node} (WF : well_formed G K).

  Lemma some_keyword : exists k, In k K.
  Proof. pose proof (two_keywords _ _ WF). destruct K; simpl in *; [lia|eauto]. Qed.

  Lemma subtree_path t k : is_K_subtree G K t -> In k K -> exists p, tree_path t k p.
  Proof. intros (_ & Htree & Hleaves) [(p & ? & _)%Htree _]%Hleaves. eauto. Qed.

  Lemma edge_leads_to_keyword t u v : is_K_subtree G K t -> In (u, v) (tree_edges t) ->
    exists k a b, In k K /\ tree_path t k (a ++ u :: v :: b).
  Proof.
    intros (_ & Htree & Hleaves) He. destruct (path_to_parent _ Htree _ _ He) as [p Hp].
    destruct (path_extends_to_leaf _ Htree _ _ (path_snoc Hp He)) as (b & k & ?%Hleaves & Hk).
    destruct (path_last Hp) as [a ->]. rewrite <- !app_assoc in Hk. simpl in Hk. eauto.
  Qed.

  Lemma subtree_has_height t : is_K_subtree G K t -> exists h, has_height G t h.
  Proof.
    intros Ht. pose proof Ht as (_ & Htree & Hleaves).
    destruct (greatest_exists (fun k w => exists p, tree_path t k p /\ weight G p = w) K)
      as (h & (k & Hk & p & ? & ?) & Hall).
    - destruct some_keyword as [k Hk]. now intros ->.
    - intros k [p ?]%(subtree_path t); eauto.
    - exists h. split; [exists p; split; [exists k; now rewrite Hleaves|easy]|].
      intros q (leaf & (w & (q' & Hq' & <-) & ?)%Hleaves%Hall & Hq).
      now rewrite (tree_path_unique _ Htree _ _ _ Hq Hq').
  Qed.

  Lemma subtree_root_has_child t : is_K_subtree G K t -> exists c, In (root t, c) (tree_edges t).
  Proof.
    intros Ht. pose proof (two_keywords _ _ WF) as Htwo.
    pose proof (keywords_are_distinct _ _ WF) as Hdistinct.
    assert (exists k, In k K /\ k <> root t) as (k & [p Hp]%(subtree_path t) & Hk);
      [|destruct Hp; eauto; easy|easy].
    destruct K as [|k [|k' ?]]; simpl in *; try lia. apply NoDup_cons_iff in Hdistinct. simpl in *.
    destruct (N.eq_dec k (root t)); [exists k'|exists k]; intuition congruence.
  Qed.

  (** ** Section 2: a K-subtree is an answer exactly when its root has two children *)

  Lemma branching_subtree_is_answer t :
    is_K_subtree G K t -> root_has_two_children t -> is_answer G K t.
  Proof.
    intros Ht (c & c' & Hne & Hc & Hc'). split; [easy|]. intros t' Ht' Hsub.
    pose proof Ht as (_ & Htree & _).
    destruct (subtree_root_has_child _ Ht') as [? [p0 Hp0]%Hsub%(path_to_parent _ Htree)].
    destruct (path_last Hp0) as [stem ->].
    (* Every branch of [t] is [stem] followed by a branch of [t']. *)
    assert (Hstem : forall k p, In k K -> tree_path t k p ->
                                exists q, tree_path t' k q /\ p = stem ++ q).
    { intros k p [q Hq]%(subtree_path t') Hp; [|easy]. exists q. split; [easy|].
      eapply tree_path_unique; eauto using path_join, path_mono. }
    assert (Hsecond : forall d, In (root t, d) (tree_edges t) -> stem <> [] ->
                                d = nth 1 (stem ++ [root t']) 0%N).
    { intros d Hd Hlong.
      destruct (path_extends_to_leaf _ Htree d [root t; d]) as (b & k & Hk%Ht & Hb); [eauto|].
      destruct (Hstem _ _ Hk Hb) as (q & [? ->]%path_head & Heq).
      destruct stem as [|? [|]]; simpl in *; congruence. }
    destruct stem as [|y stem]; [|destruct Hne; now rewrite (Hsecond c), (Hsecond c')].
    repeat split; [apply (path_first Hp0)|easy|].
    intros [u v] (k & a & b & Hk & Hp)%edge_leads_to_keyword; [|easy].
    destruct (Hstem _ _ Hk Hp) as (q & Hq & Heq). apply (path_edges Hq). simpl in Heq. subst q.
    apply edge_on_path.
  Qed.

  (** ** Groups: one path for each keyword *)

  Lemma group_path {E} v g p z : In p g -> is_path E v z p -> tree_path (combine_paths v g) z p.
  Proof. intros Hin Hp. apply (path_within Hp). intros e He. apply in_flat_map. eauto. Qed.

  Lemma group_edges {E} v g : Forall2 (is_path E v) K g -> incl (tree_edges (combine_paths v g)) E.
  Proof.
    intros Hg e (p & Hp & He)%in_flat_map. destruct (Forall2_right _ _ _ _ Hg Hp) as (k & _ & Hk).
    now apply (path_edges Hk).
  Qed.

  Lemma group_is_subtree v g :
    Forall2 (is_path (edges G) v) K g -> unique_parents (combine_paths v g) ->
    is_K_subtree G K (combine_paths v g).
  Proof.
    intros Hg Hunique. pose proof (group_edges _ _ Hg) as Hedges.
    assert (Hnode : forall u, has_node (combine_paths v g) u ->
              exists k p, In k K /\ tree_path (combine_paths v g) k p /\ In u p).
    { intros u [->|[x Hx]].
      - destruct some_keyword as [k Hk]. destruct (Forall2_left _ _ _ _ Hg Hk) as (p & Hp & Hpath).
        exists k, p. repeat split; eauto using group_path. destruct Hpath; now left.
      - destruct Hx
          as [(p & Hp & ?%edge_ends_on_path)%in_flat_map|(p & Hp &
            ?%edge_ends_on_path)%in_flat_map];
          destruct (Forall2_right _ _ _ _ Hg Hp) as (k & ? & ?); exists k, p;
            intuition eauto using group_path. }
    split; [easy|]. split.
    - intros u (k & p & _ & Hp & (a & b & ->)%in_split)%Hnode. destruct (path_split Hp) as [Hu _].
      exists (a ++ [u]). split; eauto using unique_paths.
    - intros u. split.
      + intros [(k & p & Hk & Hp & Hu)%Hnode Hsink].
        destruct (path_goes_on Hp Hu) as [->|[y Hy]]; [easy|]. destruct (Hsink y).
        now apply (path_edges Hp).
      + intros Hk. destruct (Forall2_left _ _ _ _ Hg Hk) as (p & Hp & Hpath). split.
        * eauto using path_ends_at_node, group_path.
        * intros y Hy%Hedges. now apply (keywords_are_sinks _ _ WF u y).
  Qed.

  Lemma subtree_is_its_group t g :
    is_K_subtree G K t -> Forall2 (tree_path t) K g -> same_tree t (combine_paths (root t) g).
  Proof.
    intros Ht Hg. repeat split; [|now apply group_edges].
    intros [u v] (k & a & b & Hk & Hp)%edge_leads_to_keyword; [|easy].
    destruct (Forall2_left _ _ _ _ Hg Hk) as (p & Hin & Hp'). apply in_flat_map. exists p.
    split; [easy|].
    rewrite (tree_path_unique t (proj1 (proj2 Ht)) _ _ _ Hp' Hp). apply edge_on_path.
  Qed.

  (** Any tree that reaches every keyword can be pruned to a K-subtree. *)
  Lemma prune t :
    incl (tree_edges t) (edges G) -> unique_parents t ->
    (forall k, In k K -> exists p, tree_path t k p) ->
    exists t', is_K_subtree G K t' /\ root t' = root t /\ incl (tree_edges t') (tree_edges t).
  Proof.
    intros Hedges Hunique [g Hg]%Forall2_choice. exists (combine_paths (root t) g).
    pose proof (group_edges _ _ Hg). split; [|easy]. apply group_is_subtree.
    - eauto using Forall2_weaken, path_mono.
    - now apply (unique_parents_mono _ t).
  Qed.

  Lemma answer_branches t : is_answer G K t -> root_has_two_children t.
  Proof.
    intros [Ht Hreduced]. apply root_branches_iff.
    destruct (root_branches t) eqn:Hone; [easy|exfalso].
    destruct (subtree_root_has_child _ Ht) as [c Hc]. pose proof Ht as (Hedges & Htree & _).
    pose proof (tree_has_unique_parents _ Htree) as Hunique.
    assert (Honly : forall d, In (root t, d) (tree_edges t) -> d = c).
    { intros d Hd. destruct (N.eq_dec d c); [easy|].
      rewrite (proj2 (root_branches_iff t)) in Hone; [easy|now exists d, c]. }
    set (below := filter (fun e => negb (snd e == c)) (tree_edges t)).
    assert (Hbelow : forall u v, In (u, v) below <-> In (u, v) (tree_edges t) /\ v <> c).
    { intros u v. unfold below. now rewrite filter_In, negb_true_iff, N.eqb_neq. }
    assert (Hsub : incl below (tree_edges t)) by apply incl_filter.
    destruct (prune {| root := c; tree_edges := below |}) as (t' & Ht' & Hroot & Hincl); simpl in *.
    - eauto using incl_tran.
    - intros u v [[_ Hparent]%Hunique ?]%Hbelow. auto.
    - intros k Hk. destruct (subtree_path _ _ Ht Hk) as [p Hp].
      pose proof (tree_path_acyclic _ Htree _ _ Hp) as Hacyclic.
      inversion Hp as [|? d ? q Hd Hq]; subst; [|apply Honly in Hd as ->].
      + destruct (keywords_are_sinks _ _ WF _ c Hk). auto.
      + exists q. apply (path_within Hq). intros [u v] He. apply Hbelow.
        pose proof (path_edges Hq _ He) as Huv.
        split; [easy|]. intros ->. rewrite (proj2 (Hunique _ _ Hc) _ Huv) in He.
        apply edge_ends_on_path in He. now inversion Hacyclic.
    - destruct (Hreduced t' Ht') as [Heq _]; [eauto using incl_tran|].
      apply (Hunique _ _ Hc). congruence.
  Qed.

  Lemma answer_iff t : is_answer G K t <-> is_K_subtree G K t /\ root_has_two_children t.
  Proof.
    split; [split; [apply H|now apply answer_branches]|].
    intros []. now apply branching_subtree_is_answer.
  Qed.

  Lemma same_tree_answer t t' : same_tree t t' -> is_answer G K t -> is_answer G K t'.
  Proof.
    intros Hsame [(Hedges & Htree & Hleaves) Hreduced].
    pose proof (same_tree_sym _ _ Hsame) as Hback.
    split; [split; [|split]|].
    - eapply incl_tran; [apply Hback|easy].
    - intros u (p & Hp & Hone)%(same_tree_node _ _ _ Hback)%Htree. exists p.
      split; eauto using same_tree_path.
    - intros u. rewrite <- Hleaves. split; now apply same_tree_leaf.
    - intros t'' ? ?. apply (same_tree_trans _ t); [|easy]. apply Hreduced; [easy|].
      eapply incl_tran; [eassumption|apply Hback].
  Qed.

  (** ** Section 2: the K-roots are the nodes that reach every keyword *)

  Let spanning (r : node) (E : list edge) : Prop :=
    incl E (edges G) /\ unique_parents {| root := r; tree_edges := E |} /\
    forall u v, In (u, v) E -> exists p, is_path E r v p.

  Lemma grow r E p : spanning r E -> forall z, is_path (edges G) r z p ->
    exists E' q, spanning r E' /\ incl E E' /\ is_path E' r z q.
  Proof.
    intros HE. induction p as [|x p IH] using rev_ind; intros z Hp; [easy|].
    destruct (N.eq_dec z r) as [->|Hz]; [exists E, [r]; auto using incl_refl|].
    destruct (path_unsnoc Hp) as [[_ ?]|(v & a & [<- ->]%app_inj_tail & Ha & He)]; [congruence|].
    destruct (IH _ Ha) as (E' & q & HE' & Hincl & Hq).
    pose proof HE' as (Hedges & Hunique & Hreach).
    destruct (on_spec z (map snd E')) as [([u ?] & <- & [q' ?]%Hreach)%in_map_iff|Hnew]; [eauto|].
    assert (Hfresh : forall u, ~ In (u, z) E') by (intros u H; apply Hnew, (in_map snd _ _ H)).
    assert (Hmore : incl E' ((v, z) :: E')) by apply incl_tl, incl_refl.
    pose proof (path_snoc (path_mono Hq Hmore) (in_eq _ _)) as Hqz.
    exists ((v, z) :: E'), (q ++ [z]). split; [|eauto using incl_tran].
    split; [now apply incl_cons|]. split.
    - intros u w [[= <- <-]|Hw]; simpl.
      + split; [easy|]. intros u' [[= <-]|[]%Hfresh]. easy.
      + destruct (Hunique _ _ Hw) as [? Hparent]. split; [easy|].
        intros u' [[= <- <-]|?]; [now apply Hfresh in Hw|auto].
    - intros u w [[= <- <-]|[? ?]%Hreach]; eauto using path_mono.
  Qed.

  Lemma K_root_iff r : is_K_root G K r <-> forall k, In k K -> reaches G r k.
  Proof.
    split.
    - intros (t & Ht & <-) k [p Hp]%(subtree_path t); [|easy]. exists p. apply (path_mono Hp), Ht.
    - intros Hreach.
      assert (H : forall l, incl l K -> exists E, spanning r E /\ forall k, In k l -> exists p,
        is_path E r k p).
      { induction l as [|k l IH]; [now exists []|].
        intros [[p Hp]%Hreach (E & HE & Hl)%IH]%incl_cons_inv.
        destruct (grow _ _ _ HE _ Hp) as (E' & q & ? & ? & ?). exists E'. split; [easy|].
        intros k' [<-|[? ?]%Hl]; eauto using path_mono. }
      destruct (H K (incl_refl _)) as (E & (? & ? & _) & ?).
      destruct (prune {| root := r; tree_edges := E |}) as (t & ? & ? & _); auto. now exists t.
  Qed.
End Query.
