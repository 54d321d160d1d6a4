(** Theorem 9 without its bound: the output is the answers, once each, by height.

    An answer has been output exactly when all its branches are done. *)

From GTF Require Export Frontier.

Lemma listed_app t l l' : listed t l -> listed t (l ++ l').
Proof. intros (t' & ? & ?). exists t'. auto using in_or_app. Qed.

Section Answers.
  Context {G : graph} {K : list node} (WF : well_formed G K).
  Notation history := (history G K).
  Notation processed := (processed G K).
  Open Scope N_scope.

  Definition branches_are_in (done : list path) (t : tree) : Prop :=
    forall k q, In k K -> tree_path t k q -> In q done.

  Lemma in_answers_through p P t : In t (answers_through K p P) <->
    (exists g, combine_paths (first p) g = t /\ Forall2
      (fun k q => In q (if (k == keyword p) then [p] else P k)) K g) /\
    unique_parents t /\ root_has_two_children t.
  Proof.
    unfold answers_through.
    rewrite filter_In, andb_true_iff, yields_tree_iff, root_branches_iff, in_map_iff.
    now setoid_rewrite in_choices.
  Qed.

  Section Iteration.
    Variables (exposed done : list path) (s : state) (p : path).
    Hypothesis H : history exposed (p :: done) (processed p s).
    Let candidate k q :=
      In q (if (k == keyword p) then [p] else paths (processed p s) (first p) k).

    Lemma candidate_is_done k q :
      candidate k q -> In q (p :: done) /\ is_path (edges G) (first p) k q.
    Proof.
      intros Hq. assert (In q (p :: done) /\ first q = first p /\ keyword q = k)
        as (Hdone & <- & <-).
      { unfold candidate in Hq.
        destruct (N.eqb_spec k (keyword p)) as [->|]; [|now apply (stored_is_done H)].
        destruct Hq as [<-|[]]. auto using in_eq. }
      split; [easy|]. now apply (built_is_path _ H), done_is_built.
    Qed.

    Lemma group_branches g :
      Forall2 candidate K g -> Forall2 (tree_path (combine_paths (first p) g)) K g.
    Proof.
      intros Hg. apply (Forall2_weaken _ _ _ _ Hg). intros k q _ ? [_ ?]%candidate_is_done.
      eauto using group_path.
    Qed.

    Lemma produced_is_sound t : In t (produced G K p s) ->
      is_answer G K t /\ branches_are_in (p :: done) t /\ tree_path t (keyword p) p.
    Proof.
      unfold produced. destruct (_ && _); [|easy].
      intros ((g & <- & Hg) & Hunique & ?)%in_answers_through.
      split; [|split].
      - apply (answer_iff WF). split; [|easy]. apply (group_is_subtree WF); [|easy].
        apply (Forall2_weaken _ _ _ _ Hg). now intros k q _ _ ?%candidate_is_done.
      - intros k q Hk Hq.
        destruct (Forall2_left _ _ _ _ Hg Hk) as (q' & Hin & [? Hq']%candidate_is_done).
        now rewrite (unique_paths _ Hunique _ _ _ Hq (group_path _ _ _ _ Hin Hq')).
      - destruct (origin H p) as (Hp & Hk & _); [apply done_is_built, in_eq|].
        destruct (Forall2_left _ _ _ _ Hg Hk) as (q & Hin & Hq). rewrite N.eqb_refl in Hq.
        destruct Hq as [<-|[]]. eauto using group_path.
    Qed.

    Lemma produced_once : ForallOrdPairs (fun t t' => ~ same_tree t t') (produced G K p s).
    Proof.
      unfold produced. destruct (_ && _); [|constructor]. apply pairs_filter_map.
      - apply choices_NoDup. intros k.
        destruct (k == keyword p); [now repeat constructor|apply (stored_once WF H)].
      - intros g g' Hg%in_choices%group_branches Hg'%in_choices%group_branches _
          [Hunique%yields_tree_iff _]%andb_prop Hne Hsame.
        apply Hne. refine (Forall2_functional _ _ _ _ _ _ Hg Hg').
        eauto using unique_paths, same_tree_path.
    Qed.

    Lemma produced_is_complete t :
      is_answer G K t -> branches_are_in (p :: done) t -> tree_path t (keyword p) p ->
      listed t (produced G K p s).
    Proof.
      intros Hanswer Hdone Hp. pose proof Hanswer as [Ht _]. pose proof Ht as (_ & Htree & _).
      destruct (Forall2_choice (tree_path t) K) as [g Hg]; [eauto using subtree_path|].
      pose proof (subtree_is_its_group _ _ Ht Hg) as Hsame. exists (combine_paths (root t) g).
      split; [|easy].
      pose proof (same_tree_answer _ _ Hsame Hanswer) as [(_ & Htree' & _) ?]%(answer_iff WF).
      unfold produced, discards.
      rewrite (proj2 (acyclic_iff p)), andb_false_r by eauto using tree_path_acyclic.
      rewrite (proj2 (root_iff WF H _)).
      - apply in_answers_through. rewrite (path_first Hp).
        split; [|auto using tree_has_unique_parents].
        exists g. split; [easy|]. apply (Forall2_weaken _ _ _ _ Hg). intros k q Hk _ Hq.
        destruct (N.eqb_spec k (keyword p)) as [->|_]; [left; eauto using tree_path_unique|].
        rewrite <- (path_first Hq), <- (path_keyword Hq).
        apply (done_is_stored H); eauto using tree_path_acyclic.
      - intros k Hk. destruct (subtree_path _ _ Ht Hk) as [q Hq]. apply (reached_iff H). exists q.
        rewrite (path_first Hp), (path_first Hq), (path_keyword Hq). eauto.
    Qed.
  End Iteration.

  Arguments produced_is_sound {exposed done s p}.
  Arguments produced_once {exposed done s p}.
  Arguments produced_is_complete {exposed done s p}.

  Lemma output_is_sound {exposed done s} : history exposed done s ->
    forall t, In t (output s) -> is_answer G K t /\ branches_are_in done t.
  Proof.
    by_history; [easy|exact IH|]. intros t. rewrite processed_output.
    intros [[? Hdone]%IH|?%(produced_is_sound (after_processing Hh Hlight Hmark))]%in_app_or;
      [|tauto].
    split; [easy|]. intros k q ? ?. right. eauto.
  Qed.

  Lemma produced_is_new {exposed done s p} t :
    history exposed done s -> is_lightest G p s -> mark_of s p <> Visited ->
    In t (produced G K p s) -> ~ listed t (output s).
  Proof.
    intros H Hlight Hmark (_ & _ & Hp)%(produced_is_sound (after_processing H Hlight Hmark)).
    intros (t' & [_ Hdone]%(output_is_sound H) & Hsame). destruct Hlight as [Hin _].
    apply (queued_is_not_done WF p H Hin), (Hdone (keyword p)); [|eauto using same_tree_path].
    now apply (origin H), queued_is_built.
  Qed.

  Lemma output_once {exposed done s} :
    history exposed done s -> ForallOrdPairs (fun t t' => ~ same_tree t t') (output s).
  Proof.
    by_history; [constructor|exact IH|]. rewrite processed_output.
    apply pairs_app; [easy|apply (produced_once (after_processing Hh Hlight Hmark))|].
    intros t t' Ht Ht' Hsame. apply (produced_is_new t' Hh Hlight Hmark Ht'). exists t.
    auto using same_tree_sym.
  Qed.

  Lemma done_is_output {exposed done s} t :
    is_answer G K t -> history exposed done s -> branches_are_in done t -> listed t (output s).
  Proof.
    intros Hanswer. pose proof Hanswer as [Ht _]. by_history; [|exact IH|]; intros Hdone.
    - destruct (some_keyword WF) as [k Hk], (subtree_path _ _ Ht Hk) as [q Hq].
      destruct (Hdone _ _ Hk Hq).
    - rewrite processed_output. destruct (origin Hh p (queued_is_built _ _ _ Hin)) as (_ & Hk & _).
      destruct (subtree_path _ _ Ht Hk) as [q Hq], (path_eq_dec q p) as [->|Hne].
      + destruct (produced_is_complete (after_processing Hh Hlight Hmark) t)
          as (t' & ? & ?); auto.
        exists t'. auto using in_or_app.
      + apply listed_app, IH. intros k q' Hk' Hq'. destruct (Hdone _ _ Hk' Hq') as [<-|?]; [|easy].
        destruct Hne. rewrite <- (path_keyword Hq') in Hq'.
        now apply (tree_path_unique t (proj1 (proj2 Ht)) (keyword p)).
  Qed.

  Lemma answer_is_output_or_near {exposed done s t h} : history exposed done s ->
    is_answer G K t -> has_height G t h -> listed t (output s) \/ queue_has_at_most (G := G) s h.
  Proof.
    intros H Hanswer [_ Hheight]. pose proof Hanswer as [Ht _].
    pose proof Ht as (Hedges & Htree & Hleaves).
    assert (Hlight : forall k q, In k K -> tree_path t k q -> weight G q <= h).
    { intros k q ?%Hleaves ?. apply Hheight. now exists k. }
    destruct (is_root s (root t)) eqn:Hroot.
    - destruct (all_or_some (fun k => forall q, tree_path t k q -> In q done)
        (fun _ => queue_has_at_most (G := G) s h) K)
        as [Hall|(_ & _ & ?)]; [| |now right].
      + intros k Hk. destruct (subtree_path _ _ Ht Hk) as [q Hq].
        destruct (root_path_is_done_or_near WF H Hroot (path_mono Hq Hedges) Hk
          (tree_path_acyclic _ Htree _ _ Hq)).
        * left. intros q' Hq'. now rewrite (tree_path_unique _ Htree _ _ _ Hq' Hq).
        * eauto using at_most_weaken.
      + left. apply (done_is_output t Hanswer H). intros k q ?. now apply Hall.
    - destruct (undiscovered_is_active WF _ H Hroot) as (k & Hk & Hactive), (subtree_path _ _ Ht Hk)
        as [q Hq].
      right. eapply at_most_weaken;
        [apply (active_is_near WF H (path_mono Hq Hedges) Hk Hactive)|eauto].
  Qed.

  Lemma answer_is_output_or_heavy {exposed done s t h} : is_answer G K t -> has_height G t h ->
    history exposed done s -> listed t (output s) \/ forall q, In q exposed -> weight G q <= h.
  Proof.
    intros Hanswer Hheight. by_history; [now right|..]; rewrite ?processed_output;
      destruct IH as [?|IH], (answer_is_output_or_near Hh Hanswer Hheight); auto using listed_app;
      right; intros q [?|[<-|[]]]%in_app_or; eauto using lightest_at_most.
  Qed.

  Lemma height_was_exposed {exposed done s t h} :
    history exposed done s -> In t (output s) -> has_height G t h ->
    exists q, In q exposed /\ weight G q = h.
  Proof.
    intros H [[(_ & _ & Hleaves) _] Hdone]%(output_is_sound H) [(q & (k & Hk%Hleaves & Hq) & ?) _].
    exists q. split; [|easy]. apply (done_was_exposed H). eauto.
  Qed.

  (** Also within one iteration, so the order of the trees of [answers_through] is immaterial. *)
  Lemma produced_is_highest {exposed done s p} t t' :
    history exposed done s -> is_lightest G p s -> mark_of s p <> Visited ->
    In t (output (processed p s)) -> In t' (produced G K p s) -> no_higher G t t'.
  Proof.
    intros H Hlight Hmark Ht Ht' h h' Hheight Hheight'.
    pose proof (after_processing H Hlight Hmark) as Hnext.
    pose proof (produced_is_new t' H Hlight Hmark Ht') as Hnew.
    destruct (produced_is_sound Hnext _ Ht') as [Hanswer _].
    destruct (height_was_exposed Hnext Ht Hheight) as (q & [?|[<-|[]]]%in_app_or & <-).
    - destruct (answer_is_output_or_heavy Hanswer Hheight' H); [easy|auto].
    - destruct (answer_is_output_or_near H Hanswer Hheight'); [easy|eauto using lightest_at_most].
  Qed.

  Lemma output_is_sorted {exposed done s} :
    history exposed done s -> ForallOrdPairs (no_higher G) (output s).
  Proof.
    by_history; [constructor|exact IH|].
    pose proof (fun t t' => produced_is_highest t t' Hh Hlight Hmark) as Hhighest.
    rewrite processed_output in *.
    apply pairs_app; [easy|apply ForallPairs_ForallOrdPairs; intros t t'|]; auto using in_or_app.
  Qed.

  Lemma lower_is_output {exposed done s t h t' h'} : history exposed done s ->
    In t' (output s) -> has_height G t' h' -> is_answer G K t -> has_height G t h -> h < h' ->
    listed t (output s).
  Proof.
    intros H Ht' Hheight' Hanswer Hheight Hlower.
    destruct (answer_is_output_or_heavy Hanswer Hheight H) as [?|Hall]; [easy|].
    destruct (height_was_exposed H Ht' Hheight') as (q & ?%Hall & ?). lia.
  Qed.

  Lemma output_is_complete {exposed done s} t :
    history exposed done s -> queue s = [] -> is_answer G K t -> listed t (output s).
  Proof.
    intros H Hempty Hanswer. destruct (subtree_has_height WF t (proj1 Hanswer)) as [h Hheight].
    now destruct (answer_is_output_or_near H Hanswer Hheight)
      as [?|[]%(empty_queue_is_far _ _ Hempty)].
  Qed.
End Answers.
