(** Lemma 5 and the bound of Theorem 9.

    A node that occurs twice on a done path is in-answer. So an essential extension
    closes a cycle through a node that occurs only once, and a node can come back at
    most once for each distinct node of the path. That gives n(n+1) nodes, half of
    the paper's bound. *)

From GTF Require Export Frontier.

Notation occurrences := (count_occ N.eq_dec).

Definition distinct (p : path) : nat := length (nodup N.eq_dec p).

Lemma distinct_bound p l : incl p l -> distinct p <= length l.
Proof. intros H. apply NoDup_incl_length; [apply NoDup_nodup|]. now intros x ?%nodup_In%H. Qed.

Lemma distinct_grows u b p : incl (u :: b) p -> ~ In u b -> distinct b < distinct p.
Proof.
  intros H Hu. replace (S (distinct b)) with (distinct (u :: b))
    by (unfold distinct; simpl; now destruct in_dec).
  enough (distinct (u :: b) <= distinct p)
    by (unfold distinct in *; simpl in *; now destruct in_dec).
  apply distinct_bound. now intros x ?%H%(nodup_In N.eq_dec).
Qed.

Lemma up_to_split v p : In v p -> exists a b, p = a ++ v :: b /\ up_to v p = a ++ [v] /\ ~ In v a.
Proof.
  induction p as [|u p IH]; [easy|]. simpl.
  destruct (N.eqb_spec u v) as [->|]; [now exists [], p|].
  intros [?|(a & b & -> & -> & ?)%IH]; [easy|]. exists (u :: a), b. simpl. tauto.
Qed.

Lemma length_by_occurrences {A} (eq_dec : forall x y : A, {x = y} + {x <> y}) most universe :
  forall l,
  incl l universe -> (forall x, count_occ eq_dec l x <= most) -> length l <= length universe * most.
Proof.
  assert (Hlength : forall x l, length l = count_occ eq_dec l x + length (remove eq_dec x l)).
  { intros x l. induction l as [|y l IH]; simpl; [easy|].
    destruct (eq_dec x y), (eq_dec y x); simpl; congruence || lia. }
  assert (Hcount : forall x y l, count_occ eq_dec (remove eq_dec x l) y <= count_occ eq_dec l y).
  { intros x y l. induction l as [|z l IH]; simpl; [easy|].
    destruct (eq_dec x z); simpl; destruct (eq_dec z y); lia. }
  induction universe as [|x universe IH]; intros l Hincl Hmost; [now rewrite (incl_l_nil Hincl)|].
  rewrite (Hlength x). simpl. apply Nat.add_le_mono; [easy|]. apply IH.
  - intros y [[->|?]%Hincl ?]%in_remove; easy.
  - intros y. now rewrite Hcount.
Qed.

Fixpoint lists_up_to (alphabet : list node) (size : nat) : list path :=
  match size with
  | 0 => [[]]
  | S less => [] :: map (fun '(v, p) => v :: p) (list_prod alphabet (lists_up_to alphabet less))
  end.

Lemma in_lists_up_to alphabet size :
  forall p, incl p alphabet -> length p <= size -> In p (lists_up_to alphabet size).
Proof.
  induction size as [|size IH]; intros [|v p]; simpl; auto; [lia|]. intros [? ?]%incl_cons_inv ?.
  right. apply in_map_iff. exists (v, p). split; [easy|]. apply in_prod; auto with arith.
Qed.

Lemma lists_up_to_length alphabet size :
  length (lists_up_to alphabet size) <= (length alphabet + 1) ^ size.
Proof.
  induction size as [|size IH]; simpl; [easy|]. rewrite map_length, prod_length.
  pose proof (Nat.pow_nonzero (length alphabet + 1) size). nia.
Qed.

Section Termination.
  Context {G : graph} {K : list node} (WF : well_formed G K).
  Notation history := (history G K).
  Notation n := (length (nodes G)).

  Lemma repeated_is_in_answer {exposed done s} : history exposed done s ->
    forall v p, In (v :: p) done -> In v p -> mark_of s (v :: p) = InAnswer.
  Proof.
    by_history; [easy|exact IH|]. intros v q [->|?] Hv; apply stays_in_answer; [|now apply IH].
    destruct (origin Hh _ (queued_is_built _ _ _ Hin)) as (_ & _ & [Hnil|Hq]); simpl in *;
      [now subst|].
    pose proof (done_nodes_are_reached _ _ Hh Hq Hv). unfold mark_of in Hmark.
    rewrite keyword_cons in * by now intros ->.
    simpl in *. now destruct marks.
  Qed.

  Lemma returns_are_few {exposed done s} : history exposed done s ->
    forall v p, built done s (v :: p) -> occurrences p v <= distinct p.
  Proof.
    by_history; intros v q.
    - now intros (k & [= <- <-] & _)%built_at_start.
    - rewrite built_after_freezing; auto.
    - intros [?|(_ & ? & [= <- ->] & _ & Hpasses)%in_constructed]%(built_after_processing _ Hh Hin);
        [auto|].
      pose proof (after_processing Hh Hlight Hmark) as Hnext.
      destruct (on_spec v p) as [Hv| ->%(count_occ_not_In N.eq_dec)]; [|lia].
      apply line_36_iff in Hpasses as [?|(u & Hu & Hvisited)]; [easy|].
      destruct (up_to_split _ _ Hv) as (a & b & Hp & Hprefix & Ha%(count_occ_not_In N.eq_dec)).
      rewrite Hprefix in Hu.
      assert (Honce : ~ In u b).
      { intros Hb. destruct (in_split _ _ Hu) as (c & d & Hcd).
        assert (Hsplit : p = c ++ u :: d ++ b)
          by now rewrite app_comm_cons, app_assoc, <- Hcd, <- app_assoc.
        assert (Hdone : In (c ++ u :: d ++ b) (p :: done)) by now left.
        pose proof (path_keyword
          (proj2 (path_split (built_is_path _ Hnext (done_is_built _ _ _ Hdone))))) as Hkeyword.
        pose proof (repeated_is_in_answer Hnext _ _ (suffix_is_done _ _ _ Hnext Hdone)
          (in_or_app _ _ _ (or_intror Hb))) as Hmarked.
        unfold mark_of in Hmarked. rewrite Hkeyword, <- Hsplit in Hmarked. simpl in Hmarked.
        congruence. }
      assert (occurrences b v <= distinct b).
      { apply IH. destruct (suffix_is_done a v b Hnext) as [<-|?]; auto using queued_is_built,
          done_is_built. now left. }
      assert (distinct b < distinct p).
      { apply (distinct_grows u); [|easy]. rewrite Hp. intros x. rewrite in_app_iff in *.
        simpl in *. intuition (subst; auto). }
      rewrite Hp at 1. rewrite count_occ_app, Ha, count_occ_cons_eq by easy. lia.
  Qed.

  Lemma built_nodes {exposed done s} q :
    history exposed done s -> built done s q -> incl q (nodes G).
  Proof.
    intros H (Hq & Hk & _)%(origin H) v [->|[u He%(path_edges Hq)]]%(path_goes_on Hq).
    - now apply (keywords_are_nodes _ _ WF).
    - apply (edges_join_nodes _ _ WF _ _ He).
  Qed.

  Lemma built_is_short {exposed done s} q :
    history exposed done s -> built done s q -> length q <= n * (n + 1).
  Proof.
    intros H Hq. pose proof (built_nodes _ H Hq) as Hnodes.
    apply (length_by_occurrences N.eq_dec); [easy|]. intros v.
    destruct (on_spec v q)
      as [(a & b & -> & _ & Ha%(count_occ_not_In N.eq_dec))%up_to_split|
        ->%(count_occ_not_In N.eq_dec)]; [|lia].
    assert (Hsuffix : built done s (v :: b)).
    { destruct a as [|u a]; [easy|]. destruct (origin H _ Hq) as (_ & _ & [?|?]); [now destruct a|].
      now apply done_is_built, (suffix_is_done a _ _ H). }
    pose proof (returns_are_few H _ _ Hsuffix).
    pose proof (distinct_bound b _ (proj2 (incl_cons_inv (built_nodes _ H Hsuffix)))).
    rewrite count_occ_app, Ha, count_occ_cons_eq by easy. lia.
  Qed.

  Definition most_iterations : nat := 2 * (n + 1) ^ (n * (n + 1)).

  Lemma iterations_are_bounded {exposed s} : run G K exposed s -> length exposed <= most_iterations.
  Proof.
    intros [done H]%run_has_history. pose proof (lists_up_to_length (nodes G) (n * (n + 1))).
    enough (length exposed <= length (lists_up_to (nodes G) (n * (n + 1))) * 2)
      by (unfold most_iterations; lia).
    apply (length_by_occurrences path_eq_dec); [|intros q; apply (exposed_at_most_twice WF q H)].
    intros q Hq%(exposed_is_built H). apply in_lists_up_to; eauto using built_nodes, built_is_short.
  Qed.

  Lemma lightest_exists s : queue s <> [] -> exists p, is_lightest G p s.
  Proof.
    unfold is_lightest. induction (queue s) as [|p [|q Q] IH]; [easy|..]; intros _.
    - exists p. split; [now left|]. now intros ? [<-|[]].
    - destruct IH as (m & Hm & Hleast); [easy|]. destruct (N.le_ge_cases (weight G p) (weight G m)).
      + exists p. split; [now left|]. intros x [<-|?%Hleast]; lia.
      + exists m. split; [now right|]. intros x [<-|?%Hleast]; lia.
  Qed.

  Lemma run_can_finish {exposed s} :
    run G K exposed s -> exists later s', run G K (exposed ++ later) s' /\ queue s' = [].
  Proof.
    remember (most_iterations - length exposed) as room eqn:Hroom. revert exposed s Hroom.
    induction room as [room IH] using lt_wf_ind. intros exposed s -> Hrun.
    destruct (queue s) eqn:Hqueue; [exists [], s; now rewrite app_nil_r|].
    destruct (lightest_exists s) as [q Hq]; [congruence|].
    assert (Hnext : run G K (exposed ++ [q]) (next G K q s)) by now constructor.
    pose proof (iterations_are_bounded Hnext).
    edestruct IH as (later & s' & Hlater & ?); [|reflexivity|exact Hnext|].
    - rewrite app_length in *. cbn [length] in *. lia.
    - rewrite <- app_assoc in Hlater. eauto.
  Qed.
End Termination.
