(** What it means that the checker accepts a trace. *)

From GTF Require Export Checker.

Definition all_listed (l l' : list tree) : Prop := forall t, In t l -> listed t l'.

Lemma listed_trans t l l' : listed t l -> all_listed l l' -> listed t l'.
Proof.
  intros (t' & Ht' & ?) Hl. destruct (Hl _ Ht') as (t'' & ? & ?). exists t''.
  eauto using same_tree_trans.
Qed.

Lemma all_listed_app l m l' m' :
  all_listed l l' -> all_listed m m' -> all_listed (l ++ m) (l' ++ m').
Proof.
  intros Hl Hm t [(t' & ? & ?)%Hl|(t' & ? & ?)%Hm]%in_app_or; exists t'; auto using in_or_app.
Qed.

Lemma among_iff l t : among same_treeb l t = true <-> listed t l.
Proof.
  unfold among, listed. setoid_rewrite <- same_treeb_iff. destruct find eqn:Hfind.
  - apply find_some in Hfind. split; eauto.
  - split; [easy|]. intros (t' & ?%(find_none _ _ Hfind) & ?). congruence.
Qed.

Lemma agree_on_trees whole l l' : agree same_treeb whole l l' = true ->
  ForallOrdPairs (fun t t' => ~ same_tree t t') l /\ all_listed l l' /\
  (whole = true -> all_listed l' l).
Proof.
  unfold agree, all_listed. rewrite !andb_true_iff, orb_true_iff, !forallb_forall.
  setoid_rewrite among_iff.
  intros [[Honce ?] Hwhole]. repeat split; [|easy|intros ->; now destruct Hwhole]. clear - Honce.
  induction l as [|t l IH]; [constructor|]. apply andb_prop in Honce as [Hnew ?].
  constructor; [|auto].
  apply Forall_forall. intros t' ? ?. rewrite (proj2 (among_iff l t)) in Hnew; [easy|now exists t'].
Qed.

Section Soundness.
  Context {G : graph} {K : list node} (WF : well_formed G K).

  Lemma next_output {exposed s p} : run G K exposed s -> is_lightest G p s ->
    let s' := next G K p s in
    output s' = output s ++ new_output s s' /\
    forall t', In t' (new_output s s') -> ~ listed t' (output s) /\ forall t, In t (output s') ->
    no_higher G t t'.
  Proof.
    intros [done H]%run_has_history Hlight. unfold new_output.
    destruct (next_cases G K p s) as [[_ ->]|[Hmark ->]]; cbv zeta.
    - simpl. now rewrite skipn_all, app_nil_r.
    - replace (skipn _ _) with (produced G K p s)
        by now rewrite processed_output, skipn_app, skipn_all, Nat.sub_diag.
      split; [apply processed_output|]. eauto using produced_is_new, produced_is_highest.
  Qed.

  (** Any part of an iteration's answers, in any order, may follow the earlier ones. *)
  Lemma batch_may_follow {exposed s p} l batch : run G K exposed s -> is_lightest G p s ->
    lists_lowest_answers G K l -> all_listed l (output s) -> all_listed (output s) l ->
    ForallOrdPairs (fun t t' => ~ same_tree t t') batch ->
    all_listed batch (new_output s (next G K p s)) ->
    lists_lowest_answers G K (l ++ batch).
  Proof.
    intros Hrun Hlight Hl Hsound Hcomplete Honce Hbatch.
    destruct (next_output Hrun Hlight) as [Houtput Hnew].
    destruct (run_has_history (one_more_step _ _ _ _ _ _ _ Hrun Hlight)) as [done H].
    pose proof (all_listed_app _ _ _ _ Hsound Hbatch) as Hall. rewrite <- Houtput in Hall.
    assert (Hhighest : forall t t', In t (l ++ batch) -> In t' batch -> no_higher G t t').
    { intros t t' (u & Hu & ?)%Hall (u' & [_ Hu']%Hnew & ?)%Hbatch h h' ? ?.
      apply (Hu' u Hu); eauto using same_tree_height. }
    split.
    - intros t (u & [? _]%(output_is_sound WF H) & ?%same_tree_sym)%Hall.
      eauto using same_tree_answer.
    - apply pairs_app; [apply Hl|easy|].
      intros t t' (u & ? & ?)%Hsound (u' & [Hu' _]%Hnew & ?)%Hbatch ?.
      apply Hu'. exists u. eauto using same_tree_trans, same_tree_sym.
    - apply pairs_app; [apply Hl|apply ForallPairs_ForallOrdPairs; intros t t'|];
        auto using in_or_app.
    - intros t h t' h' Hanswer Hheight (u' & Hu' & Hsame')%Hall
        Hheight'%(same_tree_height _ _ _ _ Hsame') Hlower.
      destruct (lower_is_output WF H Hu' Hheight' Hanswer Hheight Hlower) as (u & Hu & Hsame).
      rewrite Houtput in Hu. apply in_app_or in Hu as [?|[_ Hu]%Hnew].
      + apply listed_app, (listed_trans _ (output s)); [now exists u|easy].
      + specialize (Hu _ Hu' _ _ Hheight' (same_tree_height _ _ _ _ Hsame Hheight)). lia.
  Qed.

  Lemma comparisons_hold whole heaviest r s s' :
    find (fun c => negb (fst c)) (comparisons G K whole heaviest r s s') = None ->
    is_lightest G (exposes r) s /\ agree same_treeb whole (outputs r) (new_output s s') = true.
  Proof.
    intros H. pose proof (fun b why Hin => proj1 (negb_false_iff b) (find_none _ _ H (b, why) Hin))
      as Hholds.
    unfold comparisons in Hholds. destruct partition. split.
    - apply lightestb_iff, (Hholds _ NotLightest), in_eq.
    - apply (Hholds _ WrongAnswers). repeat (apply in_eq || apply in_cons).
  Qed.

  Lemma replay_is_sound to_the_end rs : forall i heaviest exposed s l,
    replay G K to_the_end i heaviest rs s = Accepted -> run G K exposed s ->
    lists_lowest_answers G K l -> all_listed l (output s) ->
    (to_the_end || nonempty rs = true -> all_listed (output s) l) ->
    exists s', run G K (exposed ++ map exposes rs) s' /\
    lists_lowest_answers G K (l ++ answers_in rs) /\
               (to_the_end = true -> queue s' = [] /\ all_listed (output s') (l ++ answers_in rs)).
  Proof.
    induction rs as [|r rs IH]; intros i heaviest exposed s l Haccepted Hrun Hl Hsound Hcomplete;
      cbn [replay] in Haccepted.
    - exists s. simpl. rewrite !app_nil_r. split; [easy|]. split; [easy|]. intros ->.
      destruct (queue s); [auto|easy].
    - destruct find as [[]|] eqn:Hfind; [easy|]. specialize (Hcomplete (orb_true_r _)).
      apply comparisons_hold in Hfind as [Hlight (? & ? & ?)%agree_on_trees].
      destruct (next_output Hrun Hlight) as [Houtput _].
      change (map exposes (r :: rs)) with ([exposes r] ++ map exposes rs).
      change (answers_in (r :: rs)) with (outputs r ++ answers_in rs). rewrite !app_assoc.
      apply (IH _ _ _ _ _ Haccepted); [now constructor|eauto using batch_may_follow|..];
        rewrite Houtput; auto using all_listed_app.
  Qed.
End Soundness.

Lemma check_is_sound G K tr : check G K tr = Accepted ->
  well_formed G K /\ exists s,
    run G K (map exposes (reports tr)) s /\ lists_lowest_answers G K (answers_in (reports tr)) /\
    (finished tr = true -> queue s = [] /\ all_listed (output s) (answers_in (reports tr))).
Proof.
  unfold check. destruct (well_formedb G K) eqn:WF; [|easy]. apply well_formedb_sound in WF.
  destruct agree; [|easy]. intros H. split; [easy|].
  apply (replay_is_sound WF _ _ _ _ [] _ [] H); [constructor|split; easy || constructor|easy..].
Qed.
