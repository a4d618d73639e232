"""What ratings, groups and a contract's names are called, in CMS's tables and in our own words."""

RATING_NAMES = {"part_c": "Part C summary", "part_d": "Part D summary", "overall": "Overall"}
RATING_HEADINGS = {rating: name.title() for rating, name in RATING_NAMES.items()}
RATED_AS_NAMES = {"ma_pd": "MA-PD", "ma_only": "MA-Only", "pdp": "PDP"}
CONTRACT_TYPE_NAMES = {
    "cost": "1876 Cost",
    "ccp": "CCP without SNPs",
    "ccp_snp": "CCP with SNPs",
    "ccp_isnp": "CCP with only I-SNPs",
    "msa": "MSA",
    "pdp": "PDP",
    "pffs": "PFFS",
}
PART_D_GROUP_NAMES = {group: RATED_AS_NAMES[group] for group in ("ma_pd", "pdp")}
RATING_GROUP_NAMES = {
    "part_c": "Part C",
    "part_d_ma_pd": "Part D MA-PD",
    "part_d_pdp": "Part D PDP",
    "overall": "Overall",
}
CAI_HEADINGS = {group: f"{name} FAC" for group, name in RATING_GROUP_NAMES.items()}
# Columns that `stars export --xlsx` adds to CMS's CAI table when the ratings depend on them.
CAI_VALUE_HEADINGS = {group: f"{name} CAI Value" for group, name in RATING_GROUP_NAMES.items()}
TYPE_HEADING = "Contract Type"
FLAG_HEADINGS = {
    "is_too_new": "Too New for Ratings",
    "is_too_new_for_domains": "Too New for Domains",
    "has_computed_thresholds": "Reward Thresholds Computed",
}
# They describe the contract in every table, and are taken from the summary alone.
NAME_COLUMNS = {
    "organization_type": "Organization Type",
    "contract_name": "Contract Name",
    "marketing_name": "Organization Marketing Name",
    "parent_organization": "Parent Organization",
}
STARS_HEADING = "Number of Stars Displayed on the Plan Finder Tool"

# The measures that code must know by their slugs.
READMISSIONS = "readmissions"

SNP_CARE_MANAGEMENT = "snp_care_management"
