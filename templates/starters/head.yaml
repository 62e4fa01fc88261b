# A site file for exhibit-gen. Replace the example figures; every quantity carries its unit.
# A line that starts with # is ignored. Remove the # and the space after it to use the line.
format: 1
# theme: our-firm                   # your letterhead's folder, made by "exhibit-gen theme new"
# engineer: A. N. Example           # one of the engineers in its firm.yaml

exhibit:
  applicant: Example Broadcasting Co.
  label: Exhibit 1
  purpose: Minor modification application
  community: Anytown, US
  # date: 2026-12-21                # default: the day of the build
  # form: narrative                 # narrative, tabulated, earth-station or exemption

site:
  observer_height: 2 m
  # The exhibit states each of these as a fact, so use only those that are true.
  # search_radius: 315 m            # no other known broadcast facility within this distance
  # controls: [signs, fence, locked_gate, barriers, training, power_reduction]
